import { useCountdown, usePolling, useRelativeTime } from "@tickpool/react-hooks";
import DataLoader from "dataloader";
import type { ReactElement } from "react";
import { JOB_COUNT, type Job } from "../../api.ts";
import { serverQuery, TIMEOUT } from "../queries.ts";
import { getJson } from "../requests.ts";
import { troubleOf } from "../status/trouble.ts";
import { Figure } from "../ui/figure.tsx";
import { formatClock } from "../ui/format.ts";
import { Panel } from "../ui/panel.tsx";
import { ProgressRow } from "../ui/progress-row.tsx";
import { formatRate } from "../ui/rate.ts";

// The rows' keys come due on one tick, so the loader sees them all at once. The poller does the caching.
const loader = new DataLoader(
  (ids: readonly number[]) => getJson<Job[]>(`/api/jobs?ids=${ids}`, AbortSignal.timeout(TIMEOUT)),
  { cache: false },
);

/** At 0 the countdown has run ahead of the data, and only the next reply can say that the job has ended. */
const describeTimeLeft = (ms: number): string => (ms ? `${formatClock(ms)} left` : "due to end");

function JobRow({ id }: { id: number }): ReactElement {
  const job = usePolling({ key: ["job", id], fetcher: () => loader.load(id), interval: "1s" });
  const started = useRelativeTime(job.data?.startedAt, { locale: "en" });
  const left = useCountdown(job.data?.endsAt);
  return (
    <ProgressRow
      name={`Job ${id}`}
      value={left === null ? undefined : describeTimeLeft(left)}
      progress={job.data?.progress}
      trouble={troubleOf(job)}
    >
      <small>{started ? `Started ${started}` : "Not loaded yet"}</small>
    </ProgressRow>
  );
}

function JobRequests(): ReactElement {
  const server = usePolling(serverQuery);
  const counts = server.data?.history.map(({ jobRequests }) => jobRequests);
  const trouble = troubleOf(server);
  return (
    <div className="figures">
      <Figure label="Rows polling" value={JOB_COUNT} />
      <Figure label="Job requests" value={formatRate(counts)} unit="per s" trouble={trouble} />
      <Figure label="Job requests so far" value={server.data?.jobTotal} trouble={trouble} />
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
