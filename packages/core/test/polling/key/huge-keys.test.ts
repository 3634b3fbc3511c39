import { expect, test, vi } from "vitest";
import { hashKey, pollUntil } from "../../../src/polling/index.ts";
import { settle, useFakeTime } from "../../fake-time.ts";
import { rig } from "../rig.ts";

useFakeTime();

const nest = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, 0);
const wide = (count, value) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`name${n}`, value]));

const TOO_LONG = "key must have at most 1000000 characters as JSON";
const TOO_DEEP = "key must be nested at most 1000 deep";

test.each([
  [
    "a large Uint8Array",
    () => ["file", new Uint8Array(2e7)],
    "key must be a string or an array of JSON values",
  ],
  ["a sparse array", () => new Array(2 ** 32 - 1), TOO_LONG],
  ["a long string", () => "x".repeat(2e7), TOO_LONG],
  ["a long name", () => [{ ["x".repeat(2e7)]: 1 }], TOO_LONG],
  ["a wide object", () => [wide(80_000, "value")], TOO_LONG],
  ["a huge bigint", () => [1n << 100_000_000n], TOO_LONG],
  ["one array, repeated", () => nest(60, (inner) => [inner, inner]), TOO_LONG],
  ["deep arrays", () => nest(100_000, (inner) => [inner]), TOO_DEEP],
  ["deep objects", () => [nest(100_000, (inner) => ({ inner }))], TOO_DEEP],
])("every call refuses a key with %s, and does nothing", (_, make, message) => {
  const key = make();
  const { poller } = rig();
  const callback = vi.fn();
  const options = { key, interval: "1s", fetcher: callback };
  for (const call of [
    () => poller.watch(options, callback),
    () => poller.iterate(options),
    () => poller.getState(key),
    () => poller.setData(key, callback),
    () => poller.refresh(key),
    () => poller.refreshAll(key),
    () => poller.reset(key),
    () => pollUntil({ ...options, poller, until: callback }),
  ]) {
    expect(call).toThrow(message);
  }
  expect([poller.inspect(), vi.getTimerCount(), callback.mock.calls]).toEqual([[], 0, []]);
});

test.each([
  ["length", (more) => "x".repeat(999_998 + more), TOO_LONG],
  ["length, in parts", (more) => [{ a: [1, null], b: {} }, [], "x".repeat(999_971 + more)], TOO_LONG],
  ["depth", (more) => nest(1000 + more, (inner) => [inner]), TOO_DEEP],
])("a key at the limit of %s is accepted, and one just past it is not", (_, make, message) => {
  expect(hashKey(make(0)) === JSON.stringify(make(0))).toBe(true);
  expect(() => hashKey(make(1))).toThrow(message);
});

test("a key's hash is the text by which tabs of earlier releases know it", () => {
  const key = ['a"', 1n, NaN, undefined, new Date(5), { b: [true, null], a: -0, c: undefined }];
  expect(hashKey(key)).toBe('["a\\"",1n,NaN,undefined,Date(5),{"a":0,"b":[true,null]}]');
});

test("a reply that is nested too deep to compare counts as changed", async () => {
  const { watch, state } = rig();
  const replies = [];
  watch({ interval: "1s", reply: (n) => (replies[n] = nest(100_000, (inner) => [inner])) });
  await settle(1000);
  expect(state().data === replies[2]).toBe(true);
});
