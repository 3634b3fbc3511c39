// Connections that fail, servers that are set up oddly, and large stores.
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, vi } from "vitest";
import { freePort, hasRedis } from "../../redis.ts";
import { createSandbox, HOUR, scenariosOn } from "../../sandbox.ts";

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
  const scenario = scenariosOn("bullmq");

  scenario(
    "a run that loses its connection aborts before its replacement starts",
    async (sandbox, expect, { onTestFinished }) => {
      const [events, route] = [[], await routeTo(sandbox.redis.connection, onTestFinished)];
      const cutOff = sandbox.open(route.connection);
      await cutOff.at("job", new Date(5), async ({ signal }) => {
        route.silence();
        events.push("start");
        await once(signal, "abort");
        events.push("abort");
      });
      await expect.poll(() => events).toEqual(["start"]);
      await sandbox.open().at("job", new Date(5), () => events.push("replacement"));
      await expect.poll(() => events, { timeout: 30_000 }).toEqual(["start", "abort", "replacement"]);
    },
  );

  scenario(
    "a connection that goes dead while idle is reported and replaced within 30 s",
    async (sandbox, expect, { onTestFinished }) => {
      const [handler, route] = [vi.fn(), await routeTo(sandbox.redis.connection, onTestFinished)];
      await sandbox.open(route.connection).at("job", new Date(Date.now() + 20_000), handler);
      route.silence();
      await expect.poll(() => handler.mock.calls.length, { timeout: 30_000 }).toBe(1);
      expect(sandbox.errors.map(({ error }) => error.message)).toEqual([
        expect.stringMatching(/has not answered/),
      ]);
    },
  );

  scenario("after a failover it leaves the replica, and goes on", async (sandbox, expect, context) => {
    const [handler, route] = [vi.fn(), await routeTo(sandbox.redis.connection, context.onTestFinished)];
    const successor = await createSandbox("bullmq", context);
    await sandbox.open(route.connection).every("job", 300, handler);
    route.target = successor.redis.connection;
    await sandbox.client().replicaof("127.0.0.1", await freePort());
    await expect.poll(() => sandbox.errors[0]?.error.message).toMatch(/read-only replica/);
    handler.mockClear();
    await expect.poll(() => handler.mock.calls.length, { timeout: 20_000 }).toBeGreaterThan(2);
  });

  scenario("a policy that can evict schedules gets one warning", async (sandbox, expect) => {
    await sandbox.client().config("SET", "maxmemory-policy", "allkeys-lru");
    const scheduler = sandbox.open();
    for (const name of ["a", "b"]) await scheduler.every(name, HOUR, noop);
    expect(sandbox.errors.map(({ error }) => error.message)).toEqual([
      expect.stringMatching(/allkeys-lru.*evicted/),
    ]);
  });

  scenario("a client with stringNumbers keeps its locks", async (sandbox, expect) => {
    const [scheduler, handler] = [
      sandbox.open(sandbox.client({ stringNumbers: true })),
      vi.fn(() => sleep(2500)),
    ];
    await scheduler.at("job", new Date(5), handler);
    await expect.poll(async () => (await scheduler.list())[0].nextRunAt, { timeout: 20_000 }).toBeNull();
    expect([handler.mock.calls.length, sandbox.errors]).toEqual([1, []]);
  });

  scenario(
    "only so many removed names are remembered, and one that is forgotten does not come back",
    async (sandbox, expect) => {
      const [here, there, handler, client] = [sandbox.open(), sandbox.open(), vi.fn(), sandbox.client()];
      const names = Array.from({ length: 1500 }, (_, n) => `job ${n}`);
      await Promise.all(names.map((name) => there.every(name, HOUR, noop)));
      const at = new Date(Date.now() + 3000);
      await here.at("first", at, handler);
      await there.remove("first");
      await Promise.all(names.map((name) => there.remove(name)));
      await sleep(Math.max(0, at - Date.now()) + 11_000);
      expect(await client.hlen("tickpool:schedules")).toBeLessThan(600);
      expect([await here.list(), handler.mock.calls, sandbox.errors]).toEqual([[], [], []]);
    },
  );

  scenario(
    "in a large store a check reads only a little, and still finds what is added",
    async (sandbox, expect) => {
      const [here, there, handler, client] = [sandbox.open(), sandbox.open(), vi.fn(), sandbox.client()];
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
