import { expect, test } from "vitest";
import { IntervalPool } from "../../../src/index.ts";
import { settle, useFakeTime } from "../../fake-time.ts";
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
