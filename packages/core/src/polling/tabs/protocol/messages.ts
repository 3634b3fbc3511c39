import { isObject } from "../../../input/check.ts";
import type { PollAges, PollState } from "../../types.ts";
import type { Generation } from "./generations.ts";

/** Raise this when the messages change. Tabs on different versions neither hear nor wait for each other. */
export const VERSION = 3;

/** What a tab posts on the channel: a body, and these facts about the sender. */
export interface Message extends MessageBody {
  from: string;
  /** Lower for a tab that has been there longer. */
  rank: number;
  hidden: boolean;
  clock: LogicalClock;
  /** The resets that the sender knows of. Every state in the message is from after them all. */
  generations: Generation[];
  /** The sender holds no data from before this time. */
  since: number;
}

/** Everything that a tab has queued in one turn. */
export interface MessageBody {
  /** The sender is new, and needs everyone's wants. */
  hello?: boolean;
  /** The sender is disconnecting. */
  bye?: boolean;
  /** `asks` names the tabs that must answer a round of the sender's. `answers` answers other tabs' rounds. */
  asks?: Array<[tab: string, round: number]>;
  answers?: Array<[tab: string, round: number]>;
  /**
   * The sender's wants that have changed, with `null` for a key that it has left. With `asksForState`, the others send
   * a handover.
   */
  wants?: Array<[hash: string, want: Want | null, asksForState?: boolean]>;
  states?: SharedState[];
  /** `refreshes` asks a tab to refresh a key. `refreshed` tells the tab that asked that it is done. */
  refreshes?: Array<[tab: string, id: number, hash: string, maxAge?: number]>;
  refreshed?: Array<[tab: string, id: number]>;
}

/**
 * The interval that a tab wants for a key, or why it wants none. A `"paused"` tab has a fetcher, and a `"listening"`
 * one has none.
 */
export type Want = number | "paused" | "listening";

/**
 * Counts the edits and requests of all tabs that share a name. Each tab keeps the highest counts that it has received.
 */
export type LogicalClock = [edits: number, requests: number];

/**
 * Orders a key's states without a real clock: the logical clock at the edit or request that led to a state, and the tab
 * that made it.
 */
export type Stamp = [...LogicalClock, tab: string];

export interface SharedState {
  hash: string;
  /** A new state from a `request` or an `edit`, or a `handover` of a state that the sender had already. */
  kind: "request" | "edit" | "handover";
  state: PollState<unknown>;
  ages?: PollAges;
  stamp?: Stamp;
  /** The fields of the state's error, which cloning loses. */
  errorFields?: Record<string, unknown>;
}

/** Announces a reset as it is made. It needs no connection, so sending it can be the last thing that a page does. */
export interface ResetNotice {
  generations: Generation[];
  reset: Generation;
  /** Tells apart resets of the same millisecond. */
  id: number;
}

type Test = (value: unknown) => boolean;

const isText: Test = (value) => typeof value === "string";
const isCount: Test = (value) => Number.isInteger(value) && (value as number) >= 0;
const isTime: Test = (value) => value === undefined || (typeof value === "number" && !Number.isNaN(value));
const isWant: Test = (value) =>
  value === null || value === "paused" || value === "listening" || (typeof value === "number" && value >= 0);
const tuple =
  (...tests: Test[]): Test =>
  (value) =>
    Array.isArray(value) && tests.every((test, n) => test(value[n]));
const list =
  (test: Test): Test =>
  (value) =>
    value === undefined || (Array.isArray(value) && value.every(test));
const record = (tests: Record<string, Test>): Test => {
  const fields = Object.entries(tests);
  return (value) => isObject(value) && fields.every(([name, test]) => test(value[name]));
};

const isStamp = tuple(isCount, isCount, isText);
const isAddressed = list(tuple(isText, isCount));
const isState = record({
  status: (value) => value === "pending" || value === "success" || value === "error",
  updatedAt: isTime,
  failureCount: isCount,
  isFetching: (value) => typeof value === "boolean",
});

const isGeneration = tuple(isText, isCount);
const isVersion: Test = (value) => value === VERSION;

export const isGenerations = (value: unknown): value is Generation[] =>
  Array.isArray(value) && value.every(isGeneration);

export const isResetNotice = record({
  version: isVersion,
  generations: isGenerations,
  reset: isGeneration,
  id: isTime,
}) as (data: unknown) => data is ResetNotice;

export const isMessage = record({
  version: isVersion,
  generations: isGenerations,
  since: isCount,
  reset: (value) => value === undefined,
  from: isText,
  rank: isCount,
  clock: tuple(isCount, isCount),
  asks: isAddressed,
  answers: isAddressed,
  wants: list(tuple(isText, isWant)),
  states: list(
    record({
      hash: isText,
      state: isState,
      ages: (value) => value === undefined || (isObject(value) && Object.values(value).every(isTime)),
      stamp: (value) => value === undefined || isStamp(value),
    }),
  ),
  refreshes: list(tuple(isText, isCount, isText, isTime)),
  refreshed: isAddressed,
}) as (data: unknown) => data is Message;

/** Negative when `a` goes before `b`, by the first item in which they differ. */
export function compare(a: ReadonlyArray<number | string>, b: typeof a): number {
  const at = a.findIndex((item, n) => item !== b[n]);
  if (at < 0) return 0;
  return (a[at] as number) < (b[at] as number) ? -1 : 1;
}
