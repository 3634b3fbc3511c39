import { notifyManager, QueryClient, timeoutManager, useQuery } from "@tanstack/react-query";
import { IntervalPool, slowWhenIdle } from "@tickpool/core";
import { useInterval } from "@tickpool/react-hooks";
import { poolQueryTimers } from "@tickpool/tanstack-query";
import { memo, type ReactElement, useEffect, useRef, useState } from "react";
import type { Job } from "../../api.ts";
import { getJson } from "../queries.ts";
import { Figure } from "../ui/figure.tsx";
import { Panel } from "../ui/panel.tsx";
import { useCommitCount } from "../ui/use-commit-count.ts";

const queryClient = new QueryClient();
// The adapter has a pool of its own here, so that the other panels' counts stay theirs.
poolQueryTimers({ timeoutManager, notifyManager, queryClient, pool: new IntervalPool() });

const ROWS = 10;
const tally = { requests: 0, commits: 0 };

const Row = memo(function Row({ id }: { id: number }): ReactElement {
  const queryFn = ({ signal }: { signal: AbortSignal }): Promise<Job> => {
    tally.requests++;
    return getJson(`/api/job?id=${id}`, signal);
  };
  const { data } = useQuery({ queryKey: ["job", id], queryFn, refetchInterval: 1000 }, queryClient);
  useCommitCount(tally);
  return (
    <li>
      <b>Query {id}</b>
      <span>{data ? `${Math.floor(100 * data.progress)}%` : "…"}</span>
      <progress aria-label={`Query ${id}`} value={data?.progress ?? 0} />
    </li>
  );
});

/** The seconds that a rate is measured over. */
const SPAN = 2;

function Meters(): ReactElement {
  const [rates, setRates] = useState<typeof tally>();
  const before = useRef({ ...tally });
  function measure(): void {
    const { requests, commits } = before.current;
    setRates({ requests: (tally.requests - requests) / SPAN, commits: (tally.commits - commits) / SPAN });
    before.current = { ...tally };
  }
  useInterval(measure, { seconds: SPAN });
  return (
    <div className="figures">
      <Figure label="Queries" value={ROWS} />
      <Figure label="Query requests" value={rates?.requests.toFixed(1)} unit="per s" />
      <Figure label="Query commits" value={rates?.commits.toFixed(1)} unit="per s" />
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
      lead="Each row makes its own request every second, and replies take 10 to 150 ms. A tick's replies show in one commit."
    >
      <div className="controls">
        <label className="check">
          <input type="checkbox" checked={slows} onChange={() => setSlows(!slows)} /> Slow down all polls on
          this page to one in 10 s, after 3 s without input
        </label>
      </div>
      <Meters />
      <ul className="jobs" aria-label="Queries">
        {Array.from({ length: ROWS }, (_, n) => n + 1).map((id) => (
          <Row key={id} id={id} />
        ))}
      </ul>
    </Panel>
  );
}
