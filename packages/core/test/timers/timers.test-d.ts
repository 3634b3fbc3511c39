import { expectTypeOf, test } from "vitest";
import { Interval, pTimeout, setLongTimeout, setTimeout, timeout, times } from "../../src/timers/index.ts";

const greet = (name: string, count: number) => name.repeat(count);

test("args are checked against the callback", () => {
  setTimeout(greet, 5, "hi", 2);
  timeout(greet, 5, { args: ["hi", 2] });
  timeout(() => {}, { days: 30 });
  // @ts-expect-error wrong type
  setTimeout(greet, 5, "hi", "2");
  // @ts-expect-error too few
  setLongTimeout(greet, 5, "hi");
  // @ts-expect-error missing
  timeout(greet, 5);
  // @ts-expect-error wrong order
  times(greet, 5, 3, { args: [2, "hi"] });
  // @ts-expect-error missing
  new Interval(greet, 5, { times: 2 });
});

test("pTimeout gives the promise's type, or the fallback's", () => {
  const promise = Promise.resolve(1);
  expectTypeOf(pTimeout({ promise, milliseconds: 5 })).resolves.toEqualTypeOf<number>();
  expectTypeOf(pTimeout({ promise, milliseconds: 5, fallbackFn: () => null })).resolves.toEqualTypeOf<
    number | null
  >();
});
