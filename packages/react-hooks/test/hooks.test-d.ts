import { expectTypeOf, test } from "vitest";
import { useInterval, useNow, usePolling } from "../src/index.ts";

test("data is inferred from the fetcher, also inside the interval function", () => {
  const { data } = usePolling({
    key: ["job", 1],
    fetcher: async ({ signal }) => ({ done: signal.aborted }),
    interval: (state) => (state.data?.done ? null : { seconds: 1 }),
  });
  expectTypeOf(data).toEqualTypeOf<{ done: boolean } | undefined>();
  // @ts-expect-error initialData must be of the fetcher's type
  usePolling({ key: "k", interval: 5, fetcher: () => 1, initialData: "one" });
});

test("useNow gives null only with serverNow: null, and otherwise what select does", () => {
  expectTypeOf(useNow()).toEqualTypeOf<number>();
  expectTypeOf(useNow(null, { serverNow: 5 })).toEqualTypeOf<number>();
  expectTypeOf(useNow("1s", { serverNow: null })).toEqualTypeOf<number | null>();
  expectTypeOf(useNow("1s", { select: String })).toEqualTypeOf<string>();
  expectTypeOf(useNow("1s", { select: (now) => now > 5, serverNow: null })).toEqualTypeOf<boolean | null>();
  expectTypeOf<ReturnType<typeof useNow>>().toEqualTypeOf<number>();
});

test("a success narrows data, initialData does not, and the fetcher's key is never null", () => {
  const id = 7 as number | undefined;
  const { status, data } = usePolling({
    key: id === undefined ? null : ["user", id],
    fetcher: ({ key: [, id] }) => [id],
    interval: id && 1000,
    initialData: [],
  });
  expectTypeOf(data).toEqualTypeOf<number[] | undefined>();
  if (status === "success") expectTypeOf(data).toEqualTypeOf<number[]>();
  expectTypeOf(useInterval).toBeCallableWith(() => {}, id !== undefined && 1000);
});

test("usePolling's interval function may return undefined", () => {
  const { data } = usePolling({
    key: "token",
    fetcher: async () => ({ expiresAt: 1 }),
    interval: ({ data }) => data && data.expiresAt - Date.now(),
  });
  expectTypeOf(data).toEqualTypeOf<{ expiresAt: number } | undefined>();
});
