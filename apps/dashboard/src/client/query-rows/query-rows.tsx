import { useQuery } from "@tanstack/react-query";
import { slowWhenIdle } from "@tickpool/core";
import { useInterval, usePolling } from "@tickpool/react-hooks";
import { memo, type ReactElement, useEffect, useRef, useState } from "react";
import type { Job } from "../../api.ts";
import { queryClient, serverQuery, TIMEOUT } from "../queries.ts";
import { getJson } from "../requests.ts";
import { troubleOf } from "../status/trouble.ts";
import { Checkbox } from "../ui/checkbox.tsx";
import { Figure } from "../ui/figure.tsx";
import { Panel } from "../ui/panel.tsx";
import { ProgressRow } from "../ui/progress-row.tsx";
import { formatRate } from "../ui/rate.ts";
import { useCommitCount } from "../ui/use-commit-count.ts";

const ROWS = 10;
const tally = { requests: 0, commits: 0 };

/** Its `error` would not do, since a query that has no data drops that while it tries again. */
const hasFailed = (query: { errorUpdatedAt: number; dataUpdatedAt: number }): boolean =>
  query.errorUpdatedAt > query.dataUpdatedAt;

const Row = memo(function Row({ id }: { id: number }): ReactElement {
  const query = useQuery(
    {
      queryKey: ["job", id],
      queryFn({ signal }): Promise<Job> {
        tally.requests++;
        return getJson(`/api/job?id=${id}`, AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT)]));
      },
      // TanStack Query's own retries would hide a failure for 7 s. Here it shows at once, and the polls slow down.
      retry: false,
      refetchInterval: ({ state }) => (hasFailed(state) ? 4000 : 1000),
    },
    queryClient,
  );
  const { data, isPaused } = query;
  useCommitCount(tally);
  return (
    <ProgressRow
      name={`Query ${id}`}
      value={data && `${Math.floor(100 * data.progress)}%`}
      progress={data?.progress}
      trouble={troubleOf({
        data,
        status: hasFailed(query) ? "error" : "success",
        pausedBy: isPaused ? "offline" : undefined,
      })}
    />
  );
});

/** The rate at which one of the tally's counts grows, while the page is visible. */
function useRate(field: keyof typeof tally): string | undefined {
  const [counts, setCounts] = useState<number[]>([]);
  const before = useRef(tally[field]);
  function countSecond(): void {
    setCounts([...counts.slice(-59), tally[field] - before.current]);
    before.current = tally[field];
  }
  useInterval(countSecond, "1s", { whenHidden: "pause" });
  return formatRate(counts);
}

function Meters(): ReactElement {
  // The page counts these itself, so they hold while the server is down. Only a pause leaves them behind.
  const trouble = usePolling(serverQuery).pausedBy === "offline" ? "offline" : undefined;
  return (
    <div className="figures">
      <Figure label="Queries" value={ROWS} />
      <Figure label="Query requests" value={useRate("requests")} unit="per s" trouble={trouble} />
      <Figure label="Query commits" value={useRate("commits")} unit="per s" trouble={trouble} />
    </div>
  );
}

export function QueryRows(): ReactElement {
  const [slows, setSlows] = useState(false);
  useEffect(() => (slows ? slowWhenIdle({ after: "3s", interval: "10s" }) : undefined), [slows]);
  return (
    <Panel
      wide
      title="TanStack Query with the adapter"
      lead="Each row makes its own request every second, and replies take 10 to 150 ms. A tick's replies show in one commit. Rates are means over 5 s or more."
    >
      <Checkbox checked={slows} onChange={setSlows}>
        Slow down all polls on this page to one in 10 s, after 3 s without input
      </Checkbox>
      <Meters />
      <ul className="jobs" aria-label="Queries">
        {Array.from({ length: ROWS }, (_, n) => n + 1).map((id) => (
          <Row key={id} id={id} />
        ))}
      </ul>
    </Panel>
  );
}
