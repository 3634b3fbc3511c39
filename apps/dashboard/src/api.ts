// What the server and the page agree on.

export const FAULTS = ["healthy", "slow", "failing", "hung"] as const;
export type Fault = (typeof FAULTS)[number];

/** `GET /api/host`: the last minute, a sample a second. Faults apply to this route. */
export type HostSample = { at: number; cpu: number; memory: number; load: number; loopDelay: number };

/** `GET /api/server`: the server's own view, which no fault touches. */
export interface ServerReport {
  fault: Fault;
  /** Requests to `/api/host` since the start. */
  total: number;
  /** Requests to `/api/host` in each of the last 60 seconds. */
  history: Array<{ at: number; requests: number }>;
}
