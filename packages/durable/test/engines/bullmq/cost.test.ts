// What runs leave in Redis.
import { describe, vi } from "vitest";
import { hasRedis } from "../../redis.ts";
import { idOf, scenariosOn } from "../../sandbox.ts";

describe.runIf(hasRedis)("on Redis", () => {
  const scenario = scenariosOn("bullmq");

  scenario("a recurring name keeps under 2 kB", async (sandbox, expect) => {
    const [client, scheduler, handler] = [sandbox.client(), sandbox.open(), vi.fn()];
    await scheduler.every("job", 10, handler);
    await expect.poll(() => handler.mock.calls.length).toBeGreaterThan(30);
    await scheduler.close();
    const keys = await client.keys(`tickpool:${idOf("job")}:*`);
    const sizes = await Promise.all(keys.map((key) => client.memory("USAGE", key)));
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(2000);
  });

  scenario("workers that compete for one-offs leave no queue keys", async (sandbox, expect) => {
    const [workers, handler, at] = [
      [1, 2, 3].map(() => sandbox.open()),
      vi.fn(),
      new Date(Date.now() + 1000),
    ];
    for (let n = 0; n < 100; n++)
      await Promise.all(workers.map((worker) => worker.at(`job ${n}`, new Date(+at + 3 * n), handler)));
    await expect.poll(() => handler.mock.calls.length).toBe(100);
    await Promise.all(workers.map((worker) => worker.close()));
    expect([await sandbox.client().keys("*"), handler.mock.calls.length]).toEqual([
      ["tickpool:schedules"],
      100,
    ]);
  });
});
