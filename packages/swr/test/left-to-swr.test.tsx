// Which keys are left to SWR's own timer, what the developer is told, and when they are pooled again.
import { defaultPool } from "@tickpool/core";
import { StrictMode } from "react";
import { preload, SWRConfig } from "swr";
import { beforeEach, expect, test, vi } from "vitest";
import { pooled } from "../src/index.ts";
import { beside, both, pass, Row } from "./rig.tsx";

const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
beforeEach(() => void warn.mockClear());

const isPooled = () => defaultPool.getActiveIntervalCount() > 0;
const warningOf = (key, text) => [expect.stringMatching(new RegExp(`"${key}" is left to SWR.*${text}`))];

test.each(["onSuccess", "onError", "onLoadingSlow"])(
  "a key that one hook polls and another reads is pooled under a provider's %s",
  async (name) => {
    const result = await beside(
      async ({ show, fetcher, starts }) => {
        await show([
          <Row key={1} fetcher={fetcher()} />,
          <Row key={2} fetcher={fetcher()} refreshInterval={3000} />,
        ]);
        await pass(10_000);
        return { requests: starts.length, isPooled: isPooled() };
      },
      { [name]() {} },
    );
    expect(result).toEqual({
      plain: { requests: 4, isPooled: false },
      pooled: { requests: 4, isPooled: true },
    });
    expect(warn).not.toHaveBeenCalled();
  },
);

test.each([
  ["a number", () => 5000, undefined],
  ["a number, in StrictMode", () => 5000, StrictMode],
  ["a function", () => fiveSeconds, undefined],
])(
  "a key polled at %s is pooled again when a dialog closes, and no wait starts over",
  async (name, interval, Mode) => {
    const { pooled } = await beside(async ({ show, fetcher, starts }) => {
      const start = performance.now();
      const page = (
        <Row
          key={1}
          id={name}
          fetcher={() => starts.push(performance.now() - start)}
          refreshInterval={interval()}
        />
      );
      const dialog = (
        <Row key={2} id={name} fetcher={fetcher()} revalidateOnMount={false} onSuccess={() => {}} />
      );
      const states = [];
      for (const children of [[page], [page, dialog], [page], [page, dialog], [page]]) {
        await show(children, Mode);
        states.push(isPooled());
        await pass(4200);
      }
      return { states, starts };
    });
    expect(pooled).toEqual({
      states: [true, false, true, false, true],
      starts: [0, 5000, 10_000, 15_000, 20_000],
    });
    expect(warn.mock.calls).toEqual([warningOf(name, "different callbacks or options. Give them the same")]);
  },
);
const fiveSeconds = () => 5000;

test("a dialog that closes while SWR's own poll is out costs no request, and adds none", async () => {
  const { plain, pooled } = await beside(async ({ show, fetcher, starts }) => {
    const page = <Row key={1} fetcher={fetcher(1000)} refreshInterval={5000} />;
    await show([page, <Row key={2} fetcher={fetcher()} onSuccess={() => {}} />]);
    await pass(5500);
    await show([page]);
    await pass(8000);
    return { starts, isPooled: isPooled() };
  });
  expect(plain.starts).toEqual([0, 5000, 11_000]);
  expect(pooled.starts).toHaveLength(3);
  expect(pooled.isPooled).toBe(true);
});

// SWR 2.0.0 hands a function that keeps its identity stale data, so there it never stops.
test.skipIf(process.env.OLDEST)(
  "polling that an interval function has stopped stays stopped when a dialog closes",
  async () => {
    const refreshInterval = (data) => (data === 2 ? 0 : 3000);
    const { pooled } = await beside(async ({ show, fetcher, starts }) => {
      const page = <Row key={1} fetcher={fetcher()} refreshInterval={refreshInterval} />;
      await show([page, <Row key={2} fetcher={fetcher()} onSuccess={() => {}} />]);
      await pass(7000);
      const before = starts.length;
      await show([page]);
      await pass(20_000);
      return starts.length - before;
    });
    expect(pooled).toBe(0);
  },
);

test("rows that poll in step are pooled again after a dialog, and the first still makes every request", async () => {
  const { plain, pooled } = await beside(async ({ show, fetcher }) => {
    const told = [];
    const rows = [1, 2, 3].map((n) => (
      <Row key={n} fetcher={fetcher()} refreshInterval={3000} onSuccess={() => told.push(n)} />
    ));
    for (const children of [
      rows,
      [...rows, <Row key={4} fetcher={fetcher()} revalidateOnMount={false} />],
      rows,
    ]) {
      await show(children);
      await pass(4400);
    }
    return { told, isPooled: isPooled() };
  });
  expect(pooled).toEqual({ told: plain.told, isPooled: true });
});

test("a key is pooled again when a hook's options come to agree", async () => {
  const { pooled } = await beside(async ({ show, fetcher }) => {
    const states = [];
    for (const options of [{ onSuccess() {} }, {}]) {
      await show([
        <Row key={1} fetcher={fetcher()} refreshInterval={3000} />,
        <Row key={2} fetcher={fetcher()} {...options} />,
      ]);
      await pass(1000);
      states.push(isPooled());
    }
    return states;
  });
  expect(pooled).toEqual([false, true]);
});

test("a key is pooled again when its hook with no fetcher unmounts", async () => {
  const { pooled } = await beside(async ({ show, fetcher, starts }) => {
    const poller = <Row key={2} id="read" fetcher={fetcher()} refreshInterval={3000} />;
    const states = [];
    for (const children of [[<Row key={1} id="read" />, poller], [poller]]) {
      await show(children);
      await pass(7000);
      states.push(isPooled());
    }
    return { states, requests: starts.length };
  });
  expect(pooled).toEqual({ states: [false, true], requests: 5 });
  expect(warn.mock.calls).toEqual([warningOf("read", "no fetcher. Give every hook")]);
});

test("a key is pooled again after a slow preload", async () => {
  const { plain } = await beside(
    async ({ show, fetcher }) => {
      preload("slow preload", fetcher(4000));
      await show(<Row id="slow preload" fetcher={fetcher()} refreshInterval={3000} />);
      await pass(3500);
      const during = isPooled();
      await pass(1000);
      return [during, isPooled()];
    },
    { use: [pooled()] },
  );
  expect(plain).toEqual([false, true]);
  expect(warn.mock.calls).toEqual([warningOf("slow preload", "preload")]);
});

test("a hook outside the middleware runs one poll and no more, however the page changes", async () => {
  const { pooled } = await beside(async ({ show, fetcher }) => {
    const outside = vi.fn(() => 0);
    const hooks = [
      <SWRConfig key={1} value={(outer) => ({ ...outer, provider: undefined, use: [] })}>
        <Row id="outside" fetcher={outside} revalidateOnMount={false} />
      </SWRConfig>,
      <Row key={2} id="outside" fetcher={fetcher()} refreshInterval={3000} />,
    ];
    for (const more of [[], [<Row key={3} id="outside" fetcher={fetcher()} />], []]) {
      await show([...hooks, ...more]);
      await pass(7000);
    }
    return outside.mock.calls.length;
  });
  expect(pooled).toBe(1);
  expect(warn.mock.calls).toEqual([warningOf("outside", "above every hook")]);
});

test("a key that nobody polls is no cause for a warning", async () => {
  const result = await beside(async ({ show, fetcher }) => {
    await show([1, 2].map((n) => <Row key={n} id="unpolled" fetcher={fetcher()} onSuccess={() => {}} />));
    await pass(1000);
    return warn.mock.calls;
  });
  expect(result).toEqual(both([]));
});
