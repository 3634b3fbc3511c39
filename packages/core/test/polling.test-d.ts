import { expectTypeOf, test } from "vitest";
import { defaultPoller, type PollState } from "../src/polling/index.ts";

test("data is inferred from the fetcher", () => {
  const options = { key: "k", interval: 5, fetcher: async () => ({ id: 1 }) };
  defaultPoller.watch(options, ({ data }) => expectTypeOf(data).toEqualTypeOf<{ id: number } | undefined>());
  expectTypeOf(defaultPoller.iterate(options)).toEqualTypeOf<AsyncGenerator<PollState<{ id: number }>>>();
});
