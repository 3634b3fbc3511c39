import { isObject } from "../../../input/check.ts";
import type { PollAges, PollState } from "../../types.ts";
import type { Generation } from "./generations.ts";

/** Raised when the messages change. Tabs on different versions neither hear nor wait for each other. */
export const VERSION = 3;

export interface Message extends MessageBody {
  from: string;
  /** Lower for a tab that has been there longer. */
  rank: number;
  hidden: boolean;
  clock: LogicalClock;
  /** The resets that the sender knows of. Its states are from after them all. */
  generations: Generation[];
  /** The time before which nothing that the sender holds was made. */
  since: number;
}

/** All that a tab has to say in one turn. */
export interface MessageBody {
  /** The sender is new, and needs everyone's wants. */
  hello?: boolean;
  /** The sender is going. */
  bye?: boolean;
  /** The tabs that must answer, with this message's number, and the numbers being answered. */
  asks?: Array<[tab: string, round: number]>;
  answers?: Array<[tab: string, round: number]>;
  /** Changes of want; `null` for none. A tab that `asksForState` gets a handover. */
  wants?: Array<[hash: string, want: Want | null, asksForState?: boolean]>;
  states?: SharedState[];
  refreshes?: Array<[tab: string, id: number, hash: string, maxAge?: number]>;
  refreshed?: Array<[tab: string, id: number]>;
}

/** A tab's part in a key: the interval that it wants, or why it wants none. Only a listener has no fetcher. */
export type Want = number | "paused" | "listening";

/** Counts the name's edits and requests. Each tab keeps the highest that it has heard. */
export type LogicalClock = [edits: number, requests: number];

/** Orders a key's states without any real clock: the count at the edit or request behind one, and who made that. */
export type Stamp = [...LogicalClock, tab: string];

export interface SharedState {
  hash: string;
  /** News from a `request`, an `edit`, or a `handover` of what the sender had already. */
  kind: "request" | "edit" | "handover";
  state: PollState<unknown>;
  ages?: PollAges;
  stamp?: Stamp;
  /** What cloning loses of an error. */
  errorFields?: Record<string, unknown>;
}

/** Tells of a reset as it is made. It needs no connection, so it can be the last thing that a page does. */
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
