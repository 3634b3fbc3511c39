import { useIntervalPool, useNow, usePoolStats } from "@tickpool/react-hooks";
import { type ReactElement, useEffect, useState } from "react";
import { formatDelay, formatDuration } from "../ui/format.ts";
import { Table } from "../ui/table.tsx";

const WINDOW = 10_000;
/** Ticks closer than this would land on one pixel, so the history needs at most `WINDOW / GRAIN` of them. */
const GRAIN = 25;

function Timeline({ delay }: { delay: number }): ReactElement {
  const pool = useIntervalPool();
  const now = useNow(100);
  const [ticks, setTicks] = useState<number[]>([]);
  useEffect(
    () =>
      pool.observe((event) => {
        if (event.type !== "tick" || event.delay !== delay) return;
        const at = Date.now();
        setTicks((old) =>
          at - (old.at(-1) ?? 0) < GRAIN ? old : [...old.filter((time) => time > at - WINDOW), at],
        );
      }),
    [pool, delay],
  );
  return (
    <svg
      className="timeline"
      viewBox={`0 0 ${WINDOW} 1`}
      preserveAspectRatio="none"
      role="img"
      aria-label="Ticks in the last 10 seconds"
    >
      <path d={ticks.map((at) => `M${at - now + WINDOW - 100} 0v1`).join("")} />
    </svg>
  );
}

export function Buckets(): ReactElement {
  const buckets = usePoolStats().toSorted((a, b) => a.delay - b.delay);
  const now = useNow(100);
  if (!buckets.length) return <p className="empty">No subscriptions, so no timers. Add one above.</p>;
  return (
    <Table
      className="buckets"
      columns={["Delay", "Subscribers", "Next in", "Late by", "Errors", "Last 10 s"]}
    >
      {buckets.map(({ delay, subscriptionCount, nextTickAt, ticks, lastLateness, errors }) => (
        <tr key={delay}>
          <th scope="row">{formatDelay(delay)}</th>
          <td>{subscriptionCount}</td>
          <td>
            {nextTickAt === null ? "paused" : formatDuration(Math.min(delay, Math.round(nextTickAt - now)))}
          </td>
          <td>{ticks ? formatDuration(lastLateness) : "–"}</td>
          <td className={errors ? "error" : undefined}>{errors}</td>
          <td>
            <Timeline delay={delay} />
          </td>
        </tr>
      ))}
    </Table>
  );
}
