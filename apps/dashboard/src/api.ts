// What the server and the page agree on.

/** `PUT /api/fault` takes one of these as its body. */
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

/**
 * `GET /api/items` lists these. `POST /api/item` adds the one in its body, and `PUT /api/item` renames it. Both take 3 s, and
 * fail then if the address ends in `?fail`.
 */
export type Item = { id: string; text: string };
export const MOST_ITEMS = 8;
export const LONGEST_TEXT = 40;

/** `GET /api/schedules`: what `inspect` gives, as JSON. */
export interface ScheduleRow {
  name: string;
  rule: { every: number } | { cron: string };
  nextRunAt: string | null;
  lastRunAt: string | null;
  lastError: string | null;
  paused?: true;
  running: boolean;
  failures: number;
}

/** `POST /api/schedule?name=cleanup&action=pause` calls the scheduler's method of that name. */
export const SCHEDULE_ACTIONS = ["runNow", "pause", "resume"] as const;
export type ScheduleAction = (typeof SCHEDULE_ACTIONS)[number];
