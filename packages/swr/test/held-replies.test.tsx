// To the app, a held reply is a slower server and nothing else.
import { act } from "react";
import useSWR from "swr";
import { expect, test } from "vitest";
import { beside, both, Hook, pass, Row } from "./rig.tsx";

/** Polls a key every 5 s, beside a poll that replies in 600 ms. `scenario` gets the hook's latest result. */
const besideSlowPoll = (options, scenario) =>
  beside(async (rig) => {
    const hook = { result: undefined };
    const fetcher = rig.fetcher(10, options.reply);
    function useKey() {
      hook.result = { ...useSWR("key", fetcher, { refreshInterval: 5000, shouldRetryOnError: false }) };
    }
    const slow = () => new Promise((resolve) => setTimeout(resolve, 600, Math.random()));
    const page = [
      <Hook key={1} use={useKey} />,
      <Row key={2} id="slow" fetcher={slow} refreshInterval={5000} />,
    ];
    await rig.show(page);
    return scenario(hook, { ...rig, page });
  });

test("a poll's failure does not land on top of the revalidation that mended it", async () => {
  const reply = (count) => (count === 2 ? Promise.reject(new Error("401")) : count);
  const result = await besideSlowPoll({ reply }, async (hook, { starts }) => {
    await pass(5050, 50);
    await act(async () => void hook.result.mutate());
    await pass(1000, 50);
    const { data, error } = hook.result;
    await pass(10_000);
    return { data, error, requests: starts.length };
  });
  expect(result).toEqual(both({ data: 3, error: undefined, requests: 5 }));
});

test.each([
  ["new values", (n) => ({ pushed: n })],
  ["the data that is there", () => (data) => data],
])("a socket that writes %s every 260 ms leaves about as many polls shown as in SWR", async (_, pushed) => {
  const { plain, pooled } = await besideSlowPoll({}, async (hook) => {
    const shown = new Set();
    await pass(100);
    for (let n = 0; n < 235; n++) {
      await pass(260, 260);
      if (typeof hook.result.data === "number") shown.add(hook.result.data);
      await act(() => hook.result.mutate(pushed(n), { revalidate: false }));
    }
    return shown.size;
  });
  expect(plain).toBeGreaterThanOrEqual(11);
  expect(pooled).toBeGreaterThanOrEqual(plain - 2);
});

test("a hook that mounts during a hold ends it, and the key's next reply is held as before", async () => {
  const { pooled } = await besideSlowPoll({}, async (hook, { show, page, fetcher }) => {
    await pass(5100);
    await show([
      ...page,
      <Row key={3} fetcher={fetcher()} shouldRetryOnError={false} revalidateOnMount={false} />,
    ]);
    const seen = [hook.result.data];
    for (const wait of [5000, 200]) await pass(wait).then(() => seen.push(hook.result.data));
    return seen;
  });
  expect(pooled).toEqual([2, 2, 3]);
});
