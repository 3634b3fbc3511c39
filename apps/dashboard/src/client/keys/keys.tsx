import type { PollInfo } from "@tickpool/core/polling";
import { useNow, usePoller } from "@tickpool/react-hooks";
import type { ReactElement } from "react";
import { formatDelay, formatSeconds } from "../ui/format.ts";
import { Panel } from "../ui/panel.tsx";
import { Table } from "../ui/table.tsx";

function KeyRow({ info }: { info: PollInfo }): ReactElement {
  const { key, state, watchers, interval, nextRequestAt, reason } = info;
  return (
    <tr>
      <th scope="row">{typeof key === "string" ? key : key.join(" ")}</th>
      <td className={state.status === "error" ? "error" : undefined}>{state.pausedBy ?? state.status}</td>
      <td>{watchers}</td>
      <td>{interval === null ? "off" : formatDelay(interval)}</td>
      <td>{nextRequestAt === null ? reason : `in ${formatSeconds(nextRequestAt - Date.now())} s`}</td>
    </tr>
  );
}

export function Keys(): ReactElement {
  // `inspect` is a snapshot, so this takes one ten times a second.
  useNow(100);
  const keys = usePoller().inspect();
  return (
    <Panel
      wide
      title="Keys"
      lead="What poller.inspect() says of each key: when its next request goes out, or why none will."
    >
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard */}
      <section className="scrolls" aria-label="Table of keys" tabIndex={0}>
        <Table columns={["Key", "Status", "Watchers", "Interval", "Next request"]}>
          {keys
            .toSorted((a, b) => Number(Array.isArray(a.key)) - Number(Array.isArray(b.key)))
            .map((info) => (
              <KeyRow key={String(info.key)} info={info} />
            ))}
        </Table>
      </section>
      <p className="note">Scroll the table to see all {keys.length} keys.</p>
    </Panel>
  );
}
