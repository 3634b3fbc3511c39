import { expectTypeOf, test } from "vitest";
import { defaultPoller, type MutateOptions } from "../../../src/polling/index.ts";

test("mutate resolves with what the save gives", () => {
  expectTypeOf(defaultPoller.mutate("k", async () => 1)).toEqualTypeOf<Promise<number>>();
  expectTypeOf(defaultPoller.mutate("k", () => "id", { optimisticData: [1] })).toEqualTypeOf<
    Promise<string>
  >();
  expectTypeOf(defaultPoller.mutate<string[], number>("k", async () => 1)).toEqualTypeOf<Promise<number>>();
  // @ts-expect-error A save is a function, and not the promise of one that has started.
  defaultPoller.mutate("k", Promise.resolve());
});

test("the first type argument is the key's data", () => {
  defaultPoller.mutate<string[]>("k", async () => 1, {
    optimisticData(items) {
      expectTypeOf(items).toEqualTypeOf<string[] | undefined>();
      return items && [...items, "new"];
    },
  });
  defaultPoller.mutate<string[]>("k", () => {}, { optimisticData: ["new"] } satisfies MutateOptions<
    string[]
  >);
  // @ts-expect-error The value is not the key's data.
  defaultPoller.mutate<string[]>("k", () => {}, { optimisticData: "new" });
  // @ts-expect-error Nor is the updater's result.
  defaultPoller.mutate<string[]>("k", () => {}, { optimisticData: () => [1] });
});
