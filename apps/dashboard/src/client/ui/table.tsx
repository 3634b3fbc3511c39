import type { ReactElement, ReactNode } from "react";

export function Table({
  className,
  columns,
  children,
}: {
  className?: string;
  columns: string[];
  children: ReactNode;
}): ReactElement {
  return (
    <table className={className}>
      <thead>
        <tr>
          {columns.map((name) => (
            <th key={name} scope="col">
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}
