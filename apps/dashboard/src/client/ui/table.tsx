import type { ReactElement, ReactNode } from "react";

export function Table({ columns, children }: { columns: string[]; children: ReactNode }): ReactElement {
  return (
    <table>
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
