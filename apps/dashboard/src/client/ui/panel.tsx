import { type ReactElement, type ReactNode, useId } from "react";
import type { Trouble } from "../status/trouble.ts";
import { Mark } from "./mark.tsx";

/** `trouble` marks a panel whose data is all of one key. */
export function Panel({
  title,
  lead,
  wide,
  trouble,
  children,
}: {
  title: string;
  lead: string;
  wide?: boolean;
  trouble?: Trouble;
  children: ReactNode;
}): ReactElement {
  const titleId = useId();
  return (
    <section
      id={title.toLowerCase().replaceAll(" ", "-")}
      className={wide ? "panel wide" : "panel"}
      aria-labelledby={titleId}
    >
      <header>
        <h2 id={titleId}>{title}</h2>
        <Mark trouble={trouble} />
      </header>
      <p className="lead">{lead}</p>
      {children}
    </section>
  );
}
