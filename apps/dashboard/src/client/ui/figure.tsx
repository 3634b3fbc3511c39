import type { ReactElement, ReactNode } from "react";
import type { Trouble } from "../status/trouble.ts";
import { Mark } from "./mark.tsx";

/** A labelled number. Without a value it shows that it is still loading. */
export function Figure({
  label,
  value,
  unit,
  trouble,
  children,
}: {
  label: string;
  value?: ReactNode;
  unit?: string;
  trouble?: Trouble;
  children?: ReactNode;
}): ReactElement {
  return (
    <figure className="figure" aria-label={label} data-trouble={trouble}>
      <figcaption>{label}</figcaption>
      <strong>{value ?? "…"}</strong> {value !== undefined && unit && <span className="unit">{unit}</span>}{" "}
      <Mark trouble={trouble} />
      {children}
    </figure>
  );
}
