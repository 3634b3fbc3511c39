import { useCountdown, usePolling, useRelativeTime } from "@tickpool/react-hooks";
import DataLoader from "dataloader";
import type { ReactElement } from "react";
import { JOB_COUNT, type Job } from "../../api.ts";
import { getJson, recentRate, serverQuery } from "../queries.ts";
import { Figure } from "../ui/figure.tsx";
import { Panel } from "../ui/panel.tsx";

// The rows' keys come due on one tick, so the loader sees them all at once. The poller does the caching.
const loader = new DataLoader(
  (ids: readonly number[]) => getJson<Job[]>(`/api/jobs?ids=${ids}`, AbortSignal.timeout(3000)),
  { cache: false },
);

function clock(ms: number): string {
  const seconds = ms / 1000;
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

function JobRow({ id }: { id: number }): ReactElement {
  const { data, status } = usePolling({ key: ["job", id], fetcher: () => loader.load(id), interval: "1s" });
  const started = useRelativeTime(data?.startedAt, { locale: "en" });
  const left = useCountdown(data?.endsAt);
  return (
    <li>
      <b>Job {id}</b>
      <span className={status === "error" ? "error" : undefined}>
        {left === null ? "…" : `${clock(left)} left`}
      </span>
      <progress aria-label={`Job ${id}`} value={data?.progress ?? 0} />
      <small>{started ? `Started ${started}` : "Loading"}</small>
    </li>
  );
}

function JobRequests(): ReactElement {
  const report = usePolling(serverQuery).data?.body;
  return (
    <div className="figures">
      <Figure label="Rows polling" value={JOB_COUNT} />
      <Figure
        label="Job requests"
        value={recentRate(report?.history.map(({ jobRequests }) => jobRequests))}
        unit="per s"
      />
      <Figure label="Job requests so far" value={report?.jobTotal} />
    </div>
  );
}

export function Jobs(): ReactElement {
  return (
    <Panel
      wide
      title="Batched rows"
      lead="Each row polls its own key every second. They meet on one tick, so the server counts one request."
    >
      <JobRequests />
      <ul className="jobs" aria-label="Jobs">
        {Array.from({ length: JOB_COUNT }, (_, n) => n + 1).map((id) => (
          <JobRow key={id} id={id} />
        ))}
      </ul>
    </Panel>
  );
}
