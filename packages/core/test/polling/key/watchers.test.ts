import fc from "fast-check";
import { expect, test } from "vitest";
import { settle, useFakeTime } from "../../fake-time.ts";
import { fakePage } from "../page/fake-page.ts";
import { rig } from "../rig.ts";

useFakeTime();

test("as watchers leave in any order, a key keeps the shortest interval of those that are not paused", async () => {
  const page = fakePage();
  const watcher = fc.record({
    interval: fc.integer({ min: 1000, max: 1020 }),
    whenHidden: fc.constantFrom("pause", "poll"),
  });
  const property = fc.asyncProperty(
    fc.array(watcher, { size: "medium" }),
    fc.boolean(),
    async (all, hidden) => {
      page.setHidden(hidden);
      const { watch, poller } = rig();
      watch({ interval: 2000, whenHidden: "poll" });
      const stops = all.map((options) => watch(options));
      for (const [gone, stop] of stops.entries()) {
        const active = all.slice(gone).filter(({ whenHidden }) => !hidden || whenHidden === "poll");
        expect(poller.inspect()[0].interval).toBe(Math.min(2000, ...active.map(({ interval }) => interval)));
        stop();
        await settle();
      }
      poller.clear();
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 30 });
});
