// What a process does over many seconds in which it only waits: for a due time, for another's run, or for Redis.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, vi } from "vitest";
import { hasRedis } from "../../redis.ts";
import { HOUR, scenariosOn } from "../../sandbox.ts";

const noop = () => {};

describe.runIf(hasRedis)("on Redis", () => {
  const scenario = scenariosOn("bullmq");

  scenario("idle schedules cost one read now and then, and no write", async (sandbox, expect) => {
    const [client, scheduler] = [sandbox.client(), sandbox.open()];
    await Promise.all(Array.from({ length: 100 }, (_, n) => scheduler.every(`job ${n}`, HOUR, noop)));
    await client.config("RESETSTAT");
    const commands = async () =>
      (await client.info("commandstats")).match(/(?<=cmdstat_)(?!info|config)\S+?calls=\d+/g);
    await expect.poll(commands, { timeout: 20_000 }).toEqual(["hmget:calls=1"]);
  });

  scenario("a process exits when it is closed during an outage", async (sandbox, expect) => {
    const replica = await sandbox.spawn({ every: 100, quiet: true });
    await expect.poll(() => sandbox.log().length).toBeGreaterThan(0);
    await sandbox.redis.stop();
    await sleep(14_000);
    expect(await replica.stop()).toBe(0);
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
