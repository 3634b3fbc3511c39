import { expectTypeOf, test, vi } from "vitest";
import {
  defaultPoller,
  type PollKey,
  type PollState,
  type PollUntilOptions,
  pollUntil,
} from "../../src/polling/index.ts";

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

test("pollUntil infers its data when it is passed as a callback or wrapped", () => {
  const wait = { ...options, until: () => true };
  const waits: PollUntilOptions<number>[] = [];
  const wrap = <Args extends unknown[], Result>(call: (...args: Args) => Result) => call;
  expectTypeOf(waits.map(pollUntil)).toEqualTypeOf<Promise<number>[]>();
  expectTypeOf([wait].map(pollUntil)).toEqualTypeOf<Promise<{ id: number }>[]>();
  expectTypeOf(Promise.resolve(wait).then(pollUntil)).toEqualTypeOf<Promise<{ id: number }>>();
  expectTypeOf(wrap(pollUntil)(wait)).toEqualTypeOf<Promise<{ id: number }>>();
});

test("a mock of pollUntil can take the options with their default Key and Off", () => {
  const fake = async <T, Key extends PollKey>(given: PollUntilOptions<T, Key>) => given.initialData as T;
  fake satisfies typeof pollUntil;
  (<T>(given: PollUntilOptions<T>) => fake(given)) satisfies typeof pollUntil;
  ((given) => fake({ ...given, giveUpAfter: "1m" })) satisfies typeof pollUntil;
  (<T>(given: PollUntilOptions<T, PollKey, null>) => fake(given)) satisfies typeof pollUntil;
  (async () => ({ id: 1 })) satisfies typeof pollUntil;
  vi.mocked(pollUntil).mockImplementation((given: PollUntilOptions<unknown>) => fake(given));
});

test("pollUntil types its callbacks, and checks what an interval function returns", () => {
  pollUntil({
    key: ["job", 7],
    fetcher: ({ key }) => key[1],
    interval: ({ data }) => (expectTypeOf(data).toEqualTypeOf<7 | undefined>() ? "5s" : false),
    until: (data) => data > 1,
  });
  // @ts-expect-error a date is no interval
  pollUntil({ ...options, interval: () => new Date(), until: () => true });
  // @ts-expect-error the fetcher needs another key
  pollUntil({ ...options, fetcher: ({ key }: { key: [number] }) => key[0], until: () => true });
  // @ts-expect-error there is no such option
  pollUntil({ ...options, until: () => true, giveUp: "1m" });
});

test("pollUntil infers its data from where its result goes", () => {
  const get = <Reply>() => Promise.resolve(undefined as Reply);
  const done: Promise<{ id: number }> = pollUntil({ fetcher: get, interval: 5, until: ({ id }) => id > 1 });
  expectTypeOf(done).resolves.toEqualTypeOf<{ id: number }>();
});
