import type { ReactElement, ReactNode } from "react";
import type { Trouble } from "../status/trouble.ts";
import { Mark } from "./mark.tsx";

/** A named bar. In trouble, the word for that takes the place of its `value`, which may have stopped being true. */
export function ProgressRow({
  name,
  value,
  progress,
  trouble,
  children,
}: {
  name: string;
  value: string | undefined;
  progress: number | undefined;
  trouble: Trouble | undefined;
  children?: ReactNode;
}): ReactElement {
  return (
    <li data-trouble={trouble}>
      <b>{name}</b>
      {trouble ? <Mark trouble={trouble} /> : <span>{value ?? "…"}</span>}
      <progress aria-label={name} value={progress ?? 0} />
      {children}
    </li>
  );
}
