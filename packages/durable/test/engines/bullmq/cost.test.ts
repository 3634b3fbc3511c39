// What runs leave in Redis, and what waiting for them sends.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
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

  scenario("an idle worker reads under 5 kB a second, however long the names", async (sandbox, expect) => {
    const [client, web] = [sandbox.client(), sandbox.open()];
    const names = Array.from({ length: 600 }, (_, n) => `r:${n}:${"x".repeat(n % 300)}`);
    await Promise.all(names.map((name) => web.add(name, { at: new Date("2100-01-01") })));
    await sandbox.open().handle("r:", () => {});
    const bytesSent = async () => Number(/total_net_output_bytes:(\d+)/.exec(await client.info("stats"))[1]);
    const [before, start] = [await bytesSent(), performance.now()];
    await sleep(6000);
    expect(((await bytesSent()) - before) / ((performance.now() - start) / 1000)).toBeLessThan(5000);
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

  scenario(
    "a replica whose 200 names run elsewhere sends at most 200 commands a second",
    async (sandbox, expect) => {
      const [busy, idle, hang] = [
        sandbox.open(),
        sandbox.open(),
        vi.fn(({ signal }) => once(signal, "abort")),
      ];
      const names = Array.from({ length: 200 }, (_, n) => `job ${n}`);
      await Promise.all(names.map((name) => busy.at(name, new Date(5), hang)));
      await expect.poll(() => hang.mock.calls.length).toBe(200);
      await Promise.all(names.map((name) => idle.at(name, new Date(5), hang)));
      await sleep(2500);
      const [monitor, counts, start] = [await sandbox.client().monitor(), new Map(), performance.now()];
      monitor.on("monitor", (_time, _args, source) => counts.set(source, (counts.get(source) ?? 0) + 1));
      await sleep(4000);
      monitor.disconnect();
      counts.delete("lua");
      // The busy replica sends 200 a second to renew its locks, so the smaller count is the idle one's.
      expect(counts.size).toBe(2);
      expect(Math.min(...counts.values()) / ((performance.now() - start) / 1000)).toBeLessThan(200);
      await Promise.all([idle.close({ grace: 0 }), busy.close({ grace: 0 })]);
    },
  );
});
