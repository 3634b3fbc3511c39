// What the server and the page agree on.

export const FAULTS = ["healthy", "slow", "flaky", "failing", "hung"] as const;
export type Fault = (typeof FAULTS)[number];

/** `GET /api/host`: the last minute, a sample a second. Faults apply to this route. */
export type HostSample = { at: number; cpu: number; memory: number; load: number; loopDelay: number };

/** `GET /api/server`: the server's own view, which no fault touches. */
export interface ServerReport {
  fault: Fault;
  /** Requests to `/api/host` since the start. */
  total: number;
  /** Requests to `/api/jobs` since the start. */
  jobTotal: number;
  /** Requests to each of the two in each of the last 60 seconds. */
  history: Array<{ at: number; requests: number; jobRequests: number }>;
}

/**
 * `GET /api/jobs?ids=1,2` gives these jobs, in that order, and `GET /api/job?id=1` one, after 10 to 150 ms. Ids go from 1
 * to `JOB_COUNT`, and times are epoch milliseconds.
 */
export type Job = { id: number; startedAt: number; endsAt: number; progress: number };
export const JOB_COUNT = 20;
