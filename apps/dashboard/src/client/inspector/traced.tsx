import type { Tracer } from "@tickpool/core/trace";
import { useNow } from "@tickpool/react-hooks";
import type { ReactElement } from "react";
import { formatDuration } from "../ui/format.ts";
import { Table } from "../ui/table.tsx";

export function Traced({ tracer }: { tracer: Tracer }): ReactElement {
  useNow(200);
  return (
    <section aria-label="What a tracer sees">
      <h3>What a tracer sees</h3>
      <Table className="traced" columns={["Name", "Calls", "Skipped", "Errors", "Longest"]}>
        {tracer.subscriptions().map(({ name, calls, skipped, errors, running, maxDuration }, place) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: names repeat, and a row has no state
          <tr key={place}>
            <td>
              {name} {running && <small>running</small>}
            </td>
            <td>{calls}</td>
            <td>{skipped}</td>
            <td className={errors ? "error" : undefined}>{errors}</td>
            <td>{formatDuration(maxDuration)}</td>
          </tr>
        ))}
      </Table>
    </section>
  );
}
