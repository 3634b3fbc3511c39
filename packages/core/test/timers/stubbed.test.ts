import { afterEach, beforeEach, expect, test, vi } from "vitest";
import * as timers from "../../src/timers/index.ts";

// A common way for a test to skip the waits of retries.
beforeEach(() => {
  vi.stubGlobal("setTimeout", (callback) => void callback());
});
afterEach(() => {
  vi.unstubAllGlobals();
});

test.each([5000, "30d"])(
  "with setTimeout stubbed to call back at once, a delay of %s resolves",
  async (ms) => {
    const { signal } = new AbortController();
    expect(await Promise.all([timers.delay(ms), timers.delay(ms, { signal })])).toEqual([
      undefined,
      undefined,
    ]);
  },
);

test("and every timeout calls back once, and has ended", () => {
  const callback = vi.fn();
  const timeout = new timers.Timeout(callback, 5000);
  timeout.run();
  timers.timeout(callback, 5000);
  timers.setLongTimeout(callback, 5000);
  const pausable = timers.createTimeout(callback, 5000);
  const handle = timers.setTimeout(function () {
    callback(this.close());
  }, 5000);
  expect([callback.mock.calls.length, timeout.running, pausable.state(), handle.cleared]).toEqual([
    5,
    false,
    "completed",
    true,
  ]);
});

test("and pTimeout times out", async () => {
  const result = timers.pTimeout({ promise: new Promise(() => {}), milliseconds: 5000 });
  await expect(result).rejects.toBeInstanceOf(timers.TimeoutError);
});
