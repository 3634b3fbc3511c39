import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { pollUntil } from "../../../src/polling/index.ts";
import { settle, useFakeTime } from "../../fake-time.ts";
import { later, MINUTE, rig } from "../rig.ts";

useFakeTime();
beforeEach(() => {
  vi.spyOn(console, "warn").mockImplementation(() => {});
});
afterEach(() => {
  vi.unstubAllEnvs();
});

const quickly = (n) => later(100, n);

test.each([0, "0s", () => 0])(
  "an interval of %o polls on, and warns once after 10 requests",
  async (interval) => {
    const { watch, starts } = rig();
    watch({ interval, reply: quickly });
    await settle(950);
    expect(console.warn).not.toHaveBeenCalled();
    await settle(100);
    expect(console.warn).toHaveBeenCalledWith(expect.stringMatching(/the key "k" .* give null/));
    await settle(10_000);
    expect(console.warn).toHaveBeenCalledOnce();
    expect(starts.length).toBeGreaterThan(100);
  },
);

test.each([
  ["a long poll", { interval: 0, reply: (n) => later(600, n) }],
  ["a long poll with short bursts", { interval: 0, reply: (n) => later(n % 8 ? 10 : 20_000, n) }],
  ["a short interval", { interval: 50 }],
  ["an interval that is 0 only at first", { interval: ({ data = 0 }) => (data < 5 ? 0 : 200) }],
])("%s gets no warning", async (_, options) => {
  const { watch, starts } = rig();
  watch(options);
  await settle(MINUTE);
  expect(starts.length).toBeGreaterThan(20);
  expect(console.warn).not.toHaveBeenCalled();
});

test("a long poll gets no warning for requests that refreshes abort", async () => {
  const { watch, poller } = rig();
  watch({ interval: 0, reply: (n) => later(2000, n) });
  for (let count = 0; count < 20; count++) {
    void poller.refresh("k");
    await settle(10);
  }
  await settle(MINUTE);
  expect(console.warn).not.toHaveBeenCalled();
});

test("pollUntil, which cannot be turned off, gets no warning", async () => {
  let count = 0;
  const fetcher = () => quickly(++count);
  const done = pollUntil({ poller: rig().poller, interval: 0, fetcher, until: (n) => n === 30 });
  await settle(5000);
  expect(await done).toBe(30);
  expect(console.warn).not.toHaveBeenCalled();
});

test("there is no warning in production", async () => {
  vi.stubEnv("NODE_ENV", "production");
  rig().watch({ interval: 0, reply: quickly });
  await settle(5000);
  expect(console.warn).not.toHaveBeenCalled();
});
