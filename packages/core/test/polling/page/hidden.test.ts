import { expect, test } from "vitest";
import { IntervalPool } from "../../../src/index.ts";
import { settle, useFakeTime } from "../../fake-time.ts";
import { longestGap, throttleTimers } from "../../host/throttle.ts";
import { later, rig } from "../rig.ts";
import { fakePage } from "./fake-page.ts";

useFakeTime();

test.each([10, 3000])(
  "in a hidden page whose ticks never come, keys with replies of %d ms keep their rates",
  async (latency) => {
    const page = fakePage();
    const { watch, starts } = rig({ pool: new IntervalPool({ interval: { set() {}, clear() {} } }) });
    const slow = [];
    watch({ interval: 5000, whenHidden: "poll", reply: () => later(latency) });
    watch({
      key: "slow",
      interval: 20_000,
      whenHidden: "poll",
      fetcher: () => slow.push(performance.now() / 1000),
    });
    await settle(100);
    page.setHidden(true);
    await settle(60_000);
    expect([starts.length, slow]).toEqual([latency > 2500 ? 12 : 13, [0, 20, 40, 60]]);
  },
);

test.each(
  [[1000], [2500], [5000], [7000], [13_000], [3500, 11_000], [5000, 5000, 20_000]].map((each) => [each]),
)("in a throttled page, no tick makes keys of %j ms lose a minute", async (intervals) => {
  fakePage().setHidden(true);
  const reply = throttleTimers();
  const { poller } = rig();
  const keys = [];
  for (const interval of intervals) {
    await Promise.all([reply(330), settle(330)]);
    const starts = [];
    const fetcher = () => starts.push(performance.now()) && reply(40);
    poller.watch({ key: [keys.push({ interval, starts })], interval, whenHidden: "poll", fetcher }, () => {});
  }
  await settle(3_600_000);
  for (const { interval, starts } of keys)
    expect(longestGap(starts)).toBeLessThanOrEqual(1.5 * interval + 1000);
});
