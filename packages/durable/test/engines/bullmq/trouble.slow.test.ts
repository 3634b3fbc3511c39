// Connections that fail, servers that are set up oddly, and large stores.
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, test, vi } from "vitest";
import { freePort, hasRedis } from "../../redis.ts";
import { createSite, HOUR } from "../../site.ts";

const noop = () => {};

/** A proxy in front of a Redis. `silence` makes the connections that it has go dead, and `target` is where new ones lead. */
async function routeTo(target, onTestFinished) {
  const sockets = [];
  const route = { target, silence: () => sockets.map((socket) => socket.unpipe()) };
  const server = createServer((socket) => {
    const upstream = connect(route.target).on("error", noop);
    sockets.push(socket.on("error", noop), upstream);
    socket.pipe(upstream).pipe(socket);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => sockets.map((socket) => socket.destroy()) && void server.close());
  return Object.assign(route, { connection: { host: "127.0.0.1", port: server.address().port } });
}

describe.runIf(hasRedis)("on Redis", () => {
  const rule = (name, body) =>
    test(name, async (context) => body(await createSite("bullmq", context), context.expect, context), 60_000);

  rule(
    "a runner that loses its route aborts before its replacement starts",
    async (site, expect, { onTestFinished }) => {
      const [events, route] = [[], await routeTo(site.redis.connection, onTestFinished)];
      const cutOff = site.open(route.connection);
      await cutOff.at("job", new Date(5), async ({ signal }) => {
        route.silence();
        events.push("start");
        await once(signal, "abort");
        events.push("abort");
      });
      await expect.poll(() => events).toEqual(["start"]);
      await site.open().at("job", new Date(5), () => events.push("replacement"));
      await expect.poll(() => events, { timeout: 30_000 }).toEqual(["start", "abort", "replacement"]);
    },
  );

  rule(
    "a connection that goes dead while idle is reported and replaced within 30 s",
    async (site, expect, { onTestFinished }) => {
      const [handler, route] = [vi.fn(), await routeTo(site.redis.connection, onTestFinished)];
      await site.open(route.connection).at("job", new Date(Date.now() + 20_000), handler);
      route.silence();
      await expect.poll(() => handler.mock.calls.length, { timeout: 30_000 }).toBe(1);
      expect(site.errors.map(({ error }) => error.message)).toEqual([
        expect.stringMatching(/has not answered/),
      ]);
    },
  );

  rule("after a failover it leaves the replica, and goes on", async (site, expect, context) => {
    const [handler, route] = [vi.fn(), await routeTo(site.redis.connection, context.onTestFinished)];
    const successor = await createSite("bullmq", context);
    await site.open(route.connection).every("job", 300, handler);
    route.target = successor.redis.connection;
    await site.client().replicaof("127.0.0.1", await freePort());
    await expect.poll(() => site.errors[0]?.error.message).toMatch(/read-only replica/);
    handler.mockClear();
    await expect.poll(() => handler.mock.calls.length, { timeout: 20_000 }).toBeGreaterThan(2);
  });

  rule("a policy that can evict schedules gets one warning", async (site, expect) => {
    await site.client().config("SET", "maxmemory-policy", "allkeys-lru");
    const scheduler = site.open();
    for (const name of ["a", "b"]) await scheduler.every(name, HOUR, noop);
    expect(site.errors.map(({ error }) => error.message)).toEqual([
      expect.stringMatching(/allkeys-lru.*evicted/),
    ]);
  });

  rule("a client with stringNumbers keeps its locks", async (site, expect) => {
    const [scheduler, handler] = [site.open(site.client({ stringNumbers: true })), vi.fn(() => sleep(2500))];
    await scheduler.at("job", new Date(5), handler);
    await expect.poll(async () => (await scheduler.list())[0].nextRunAt, { timeout: 20_000 }).toBeNull();
    expect([handler.mock.calls.length, site.errors]).toEqual([1, []]);
  });

  rule(
    "only so many removed names are remembered, and one that is forgotten does not come back",
    async (site, expect) => {
      const [here, there, handler, client] = [site.open(), site.open(), vi.fn(), site.client()];
      const names = Array.from({ length: 1500 }, (_, n) => `job ${n}`);
      await Promise.all(names.map((name) => there.every(name, HOUR, noop)));
      const at = new Date(Date.now() + 3000);
      await here.at("first", at, handler);
      await there.remove("first");
      await Promise.all(names.map((name) => there.remove(name)));
      await sleep(Math.max(0, at - Date.now()) + 11_000);
      expect(await client.hlen("tickpool:schedules")).toBeLessThan(600);
      expect([await here.list(), handler.mock.calls, site.errors]).toEqual([[], [], []]);
    },
  );

  rule(
    "in a large store a check reads only a little, and still finds what is added",
    async (site, expect) => {
      const [here, there, handler, client] = [site.open(), site.open(), vi.fn(), site.client()];
      await Promise.all(Array.from({ length: 3000 }, (_, n) => there.every(`r:${n}`, HOUR, noop)));
      await here.handle("r:", handler);
      await there.at("r:new", new Date(Date.now() + 1000), noop);
      await there.close();
      await client.config("RESETSTAT");
      await expect.poll(() => handler.mock.calls.length, { timeout: 20_000 }).toBe(1);
      const [, bytes] = /total_net_output_bytes:(\d+)/.exec(await client.info("stats"));
      // All the records are 600 kB.
      expect(Number(bytes)).toBeLessThan(150_000);
    },
  );
});
