import { expectTypeOf, test } from "vitest";
import { usePolling } from "../src/index.ts";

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
