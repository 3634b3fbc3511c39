import { isObject } from "../../input/check.ts";
import type { PollAges, PollState } from "../types.ts";

/** Raised when the messages change. Tabs on different versions neither hear nor wait for each other. */
export const VERSION = 2;

/** A tab's part in a key: the interval that it wants, or why it wants none. Only a listener has no fetcher. */
export type Want = number | "paused" | "listening";

/** Counts the name's edits (`setData` and `reset`) and requests. Each tab keeps the highest that it has heard. */
export type Clock = [edits: number, requests: number];

/** Orders a key's states without any real clock: the count at the edit or request behind one, and who made that. */
export type Stamp = [...Clock, tab: string];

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

export interface SharedReset {
  prefix: string;
  stamp: Stamp;
  /** Set when it is told again, for tabs that were frozen at the time. */
  age?: number;
}

/** All that a tab has to say in one turn. */
export interface Body {
  /** The sender is new, and needs everyone's wants and resets. */
  hello?: boolean;
  /** The tabs that must answer, with this message's number, and the numbers being answered. */
  asks?: Array<[tab: string, round: number]>;
  answers?: Array<[tab: string, round: number]>;
  /** Changes of want; `null` for none. `needsState` asks for a handover. */
  wants?: Array<[hash: string, want: Want | null, needsState?: boolean]>;
  resets?: SharedReset[];
  states?: SharedState[];
  refreshes?: Array<[tab: string, id: number, hash: string, maxAge?: number]>;
  refreshed?: Array<[tab: string, id: number]>;
}

export interface Message extends Body {
  from: string;
  /** Lower for a tab that has been there longer. */
  rank: number;
  hidden: boolean;
  clock: Clock;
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
const record =
  (tests: Record<string, Test>): Test =>
  (value) =>
    isObject(value) && Object.entries(tests).every(([name, test]) => test(value[name]));

const isStamp = tuple(isCount, isCount, isText);
const isAddressed = list(tuple(isText, isCount));
const isState = record({
  status: (value) => value === "pending" || value === "success" || value === "error",
  updatedAt: isTime,
  failureCount: isCount,
  isFetching: (value) => typeof value === "boolean",
});

export const isMessage = record({
  version: (value) => value === VERSION,
  from: isText,
  rank: isCount,
  clock: tuple(isCount, isCount),
  asks: isAddressed,
  answers: isAddressed,
  wants: list(tuple(isText, isWant)),
  resets: list(record({ prefix: isText, stamp: isStamp, age: isTime })),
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
