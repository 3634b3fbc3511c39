import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { IntervalPool, toMilliseconds } from "../../src/index.ts";
import { pollUntil } from "../../src/polling/index.ts";
import { settle, useFakeTime } from "../fake-time.ts";
import { rig } from "../polling/rig.ts";

useFakeTime();

function messageOf(call) {
  try {
    call();
  } catch (error) {
    return error.message;
  }
}

/** How an error quotes a value that is given in place of a callback. */
const quote = (value) =>
  messageOf(() => new IntervalPool().run(5, value)).replace("callback must be a function, got ", "");

const nest = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, 0);

test("an error quotes the first 200 characters of a value's JSON", () => {
  const values = fc.array(fc.jsonValue({ stringUnit: "binary" }), { maxLength: 20 });
  fc.assert(
    fc.property(values, (value) => {
      const json = JSON.stringify(value);
      expect(quote(value)).toBe(json.length > 200 ? `${json.slice(0, 200)}…` : json);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ["text", () => "x".repeat(2e7), '"xxx'],
  ["boxed text", () => Object("x".repeat(2e7)), '"xxx'],
  ["a property's name", () => ({ ["x".repeat(2e7)]: 1 }), '{"xxx'],
  ["a symbol", () => Symbol("x".repeat(1000)), "Symbol(xxx"],
  ["a bigint", () => 1n << 100_000_000n, "a huge bigint"],
  ["a typed array", () => new Float32Array(2e7), '{"0":0,"1":0'],
  ["a Buffer", () => Buffer.alloc(2e8), '{"type":"Buffer","data":[0,0'],
  ["a sparse array", () => new Array(2 ** 32 - 1), '["undefined",'],
  ["deep nesting", () => nest(100_000, (inner) => [inner]), "[[[["],
  ["one array, repeated", () => nest(60, (inner) => [inner, inner]), "[[[["],
])("a huge value is quoted by its start: %s", (_, make, start) => {
  const value = make();
  expect(quote(value).slice(0, start.length)).toBe(start);
  expect(quote(value).length).toBeLessThanOrEqual(201);
  expect(messageOf(() => toMilliseconds(value)).length).toBeLessThan(400);
});

test("what lies beyond the quoted part is not read", () => {
  const get = vi.fn();
  quote(Object.defineProperty({ first: "x".repeat(300) }, "second", { get, enumerable: true }));
  expect(get).not.toHaveBeenCalled();
});

test("a circular value is called an object", () => {
  const loop = [];
  loop.push(loop);
  expect(quote(loop)).toBe("an object");
});

test.each([new Error("x".repeat(1e6)), "x".repeat(1e6), { status: "x".repeat(1e6) }])(
  "pollUntil's TimeoutError quotes the start of long failure %#, and has all of it as its cause",
  async (failure) => {
    const fetcher = () => Promise.reject(failure);
    const options = { poller: rig().poller, fetcher, until: () => true, interval: "1s", giveUpAfter: 500 };
    const ended = pollUntil(options).catch((error) => error);
    await settle(500);
    expect((await ended).message).toMatch(/The last failure was: .{0,8}x{199,200}…$/);
    expect((await ended).cause).toBe(failure);
  },
);
