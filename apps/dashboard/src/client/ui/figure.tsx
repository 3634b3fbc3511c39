import type { ReactElement, ReactNode } from "react";

/** A labelled number. Without a value it shows that it is still loading. */
export function Figure({
  label,
  value,
  unit,
  children,
}: {
  label: string;
  value?: ReactNode;
  unit?: string;
  children?: ReactNode;
}): ReactElement {
  return (
    <figure className="figure" aria-label={label}>
      <figcaption>{label}</figcaption>
      <strong>{value ?? "…"}</strong>
      {value !== undefined && unit && <span className="unit"> {unit}</span>}
      {children}
    </figure>
  );
}
