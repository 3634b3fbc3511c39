import { expectTypeOf, test } from "vitest";
import { defaultPoller, type PollState, pollUntil } from "../../src/polling/index.ts";

const options = { key: "k", interval: 5, fetcher: async () => ({ id: 1 }) };

test("data is inferred from the fetcher", () => {
  defaultPoller.watch(options, ({ data }) => expectTypeOf(data).toEqualTypeOf<{ id: number } | undefined>());
  expectTypeOf(defaultPoller.iterate(options)).toExtend<AsyncGenerator<PollState<{ id: number }>>>();
  expectTypeOf(pollUntil({ ...options, until: ({ id }) => id > 1 })).toEqualTypeOf<Promise<{ id: number }>>();
});

test("a success narrows data wherever a state is given out", async () => {
  defaultPoller.watch(
    {
      ...options,
      interval: (state) => (state.status === "success" ? state.data.id : null),
      retryAfter: (state) => (state.status === "success" ? state.data.id : null),
    },
    ({ status, data }) => status === "success" && expectTypeOf(data).toEqualTypeOf<{ id: number }>(),
  );
  for await (const { status, data } of defaultPoller.iterate(options))
    if (status === "success") expectTypeOf(data).toEqualTypeOf<{ id: number }>();
  const state = defaultPoller.getState<string>("k");
  if (state.status === "success") expectTypeOf(state.data).toEqualTypeOf<string>();
  else expectTypeOf(state.data).toEqualTypeOf<string | undefined>();
});

test("the fetcher gets the key with its type", () => {
  const id: number = 7;
  defaultPoller.watch({ key: ["job", id], interval: undefined, fetcher: ({ key }) => key[1] }, ({ data }) =>
    expectTypeOf(data).toEqualTypeOf<number | undefined>(),
  );
  // @ts-expect-error the interval can be undefined, but not left out
  defaultPoller.watch({ key: "k", fetcher: () => 1 }, () => {});
});

test("an interval function may return undefined", () => {
  const token = { key: "k", fetcher: async () => ({ expiresAt: 1 }) };
  defaultPoller.watch({ ...token, interval: ({ data }) => data && data.expiresAt - Date.now() }, ({ data }) =>
    expectTypeOf(data).toEqualTypeOf<{ expiresAt: number } | undefined>(),
  );
  const done = pollUntil({
    ...token,
    interval: ({ data }) => data && data.expiresAt - Date.now(),
    until: () => true,
  });
  expectTypeOf(done).toEqualTypeOf<Promise<{ expiresAt: number }>>();
});
