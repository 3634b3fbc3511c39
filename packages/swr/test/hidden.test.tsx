import { afterEach, expect, test, vi } from "vitest";
import { longestGap, throttleTimers } from "../../core/test/host/throttle.ts";
import { beside, pass, Row } from "./rig.tsx";

afterEach(() => {
  vi.unstubAllGlobals();
  vi.spyOn(document, "visibilityState", "get").mockRestore();
});

test.each([
  ["5 s", 5000, 1],
  ["1 s, of which most are deduped", 1000, 1],
  ["1 s, deduped at different times", 1000, 3],
  ["1.5 s, from a function", () => 1500, 2],
])("in a throttled page, polls of %s keep their rate", async (_, refreshInterval, count) => {
  vi.spyOn(document, "visibilityState", "get").mockReturnValue("hidden");
  const reply = throttleTimers();
  const { plain, pooled } = await beside(async ({ show }) => {
    const rows = [];
    const keys = Array.from({ length: count }, () => []);
    for (const [id, starts] of keys.entries()) {
      await Promise.all([reply(1100), pass(1100)]);
      const fetcher = () => starts.push(performance.now()) && reply(40);
      rows.push(<Row key={id} id={`${id}`} {...{ fetcher, refreshInterval }} refreshWhenHidden />);
      await show([...rows]);
    }
    await pass(1_200_000, 60_000);
    return Math.max(...keys.map(longestGap));
  });
  expect(plain).toBeLessThan(7000);
  expect(pooled).toBeLessThan(plain + 3000);
});
