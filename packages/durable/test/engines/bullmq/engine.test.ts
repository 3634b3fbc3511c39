import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Cluster } from "ioredis";
import { describe, test, vi } from "vitest";
import { bullmqEngine } from "../../../src/engines/bullmq/index.ts";
import { freePort, hasRedis } from "../../redis.ts";
import { createSandbox, HOUR, scenariosOn } from "../../sandbox.ts";

const noop = () => {};

// `runIf` comes first, because it drops a `concurrent` that comes before it.
describe.runIf(hasRedis).concurrent("when Redis", () => {
  test.for([
    ["restarts", false],
    ["comes back empty", true],
  ])("%s, that is reported and the schedule resumes in phase", async ([, empty], context) => {
    const { expect } = context;
    const [sandbox, dues] = [await createSandbox("bullmq", context), []];
    await sandbox.open().every("job", 300, ({ dueAt }) => dues.push(+dueAt));
    await expect.poll(() => dues.length).toBeGreaterThan(0);
    await sandbox.redis.stop();
    await expect.poll(() => sandbox.errors.length).toBeGreaterThan(0);
    await sandbox.redis.start({ empty });
    const before = dues.length;
    await expect.poll(() => dues.length).toBeGreaterThan(before + 2);
    expect(dues.filter((due) => (due - dues[0]) % 300)).toEqual([]);
  });

  test("is unreachable at start-up, that is reported, and registering waits for it or for close", async (context) => {
    const { expect } = context;
    const [sandbox, handler] = [await createSandbox("bullmq", context), vi.fn()];
    await sandbox.redis.stop();
    const quitter = sandbox.open();
    const refused = expect(quitter.every("job", 100, handler)).rejects.toThrow("closed");
    const registered = sandbox.open().every("job", 100, handler);
    await expect.poll(() => sandbox.errors[0]?.error.code).toBe("ECONNREFUSED");
    await quitter.close();
    await refused;
    await sandbox.redis.start();
    await registered;
    await expect.poll(() => handler.mock.calls.length).toBeGreaterThan(0);
  });
});

describe.runIf(hasRedis).concurrent("on Redis", () => {
  const scenario = scenariosOn("bullmq");

  scenario(
    "a version 1 store opens whole, keeps its due times, and runs what is overdue once",
    async (sandbox, expect) => {
      const ran = [];
      await sandbox.load("version-1");
      const scheduler = sandbox.open();
      const note = ({ name, dueAt, attempt }) => ran.push([name, dueAt.toJSON(), attempt]);
      await scheduler.at("launch", new Date("2020-01-01T00:00Z"), note);
      await scheduler.at("far", new Date("2100-01-01T00:00Z"), note);
      await scheduler.at("../failing", new Date("2021-01-01T00:00Z"), note, { retries: 5 });
      await expect
        .poll(async () => (await scheduler.list()).map(({ name, nextRunAt }) => [name, nextRunAt?.toJSON()]))
        .toEqual([
          ["../failing", undefined],
          ["far", "2100-01-01T00:00:00.000Z"],
          ["launch", undefined],
        ]);
      expect([ran, sandbox.errors]).toEqual([[["../failing", "2021-01-01T00:00:00.000Z", 2]], []]);
    },
  );

  for (const when of ["between runs", "during a run"]) {
    scenario(`a schedule that is removed ${when} leaves no queue keys`, async (sandbox, expect) => {
      const [client, scheduler, handler] = [
        sandbox.client(),
        sandbox.open(),
        vi.fn(() => sleep(when === "during a run" ? 1000 : 0)),
      ];
      await scheduler.every("job", HOUR, handler, { immediate: true });
      await expect.poll(() => handler.mock.calls.length).toBe(1);
      await sleep(300);
      await sandbox.open().remove("job");
      await expect.poll(() => client.keys("*")).toEqual(["tickpool:schedules"]);
      expect([handler.mock.lastCall[0].signal.aborted, sandbox.errors]).toEqual([false, []]);
    });
  }

  for (const kind of ["options", "client"]) {
    scenario(
      `an app's ${kind} with commandTimeout, and a retryStrategy that gives up, outlast an outage`,
      async (sandbox, expect) => {
        const [impatient, handler] = [{ commandTimeout: 1, retryStrategy: () => null }, vi.fn()];
        await sandbox
          .open(kind === "client" ? sandbox.client(impatient) : { ...sandbox.redis.connection, ...impatient })
          .every("job", 200, handler);
        await sandbox.redis.stop();
        await sleep(500);
        await sandbox.redis.start();
        handler.mockClear();
        await expect.poll(() => handler.mock.calls.length, { timeout: 30_000 }).toBeGreaterThan(1);
      },
    );
  }

  scenario("a cluster is refused, and nothing is stored", async (sandbox, expect) => {
    await sandbox.redis.stop();
    await sandbox.redis.start({ "cluster-enabled": "yes", "cluster-port": await freePort() });
    const client = sandbox.client();
    await client.cluster("ADDSLOTSRANGE", 0, 16_383);
    await expect(sandbox.open().every("job", 100, noop)).rejects.toThrow("Redis Cluster is not supported");
    expect(() =>
      bullmqEngine({ connection: new Cluster([sandbox.redis.connection], { lazyConnect: true }) }),
    ).toThrow("Cluster");
    expect(await client.dbsize()).toBe(0);
  });

  scenario("an outcome is held while writes are refused", async (sandbox, expect) => {
    const client = sandbox.client();
    const handler = vi.fn(() => client.config("SET", "min-replicas-to-write", 1));
    const schedulers = [sandbox.open(), sandbox.open()];
    const at = new Date(Date.now() + 1000);
    for (const scheduler of schedulers) await scheduler.at("job", at, handler);
    await expect.poll(() => handler.mock.calls.length).toBe(1);
    await sleep(4000);
    await client.config("SET", "min-replicas-to-write", 0);
    await expect.poll(async () => (await schedulers[0].list())[0].nextRunAt).toBeNull();
    expect(handler).toHaveBeenCalledOnce();
  });

  scenario(
    "a retry comes at the time in list(), also after runs that were cut off",
    async (sandbox, expect) => {
      for (let n = 0; n < 3; n++) {
        const [scheduler, hang] = [sandbox.open(), vi.fn(({ signal }) => once(signal, "abort"))];
        await scheduler.at("job", new Date(5), hang, { retries: 1 });
        await expect.poll(() => hang.mock.calls.length).toBe(1);
        await scheduler.close({ grace: 0 });
      }
      const [scheduler, starts] = [sandbox.open(), []];
      // The list shows a retry's time until that attempt is over.
      async function failOnce({ attempt }) {
        if (attempt === 1) throw new Error("down");
        const startedAt = Date.now();
        const [{ nextRunAt }] = await scheduler.list();
        starts.push({ attempt, late: startedAt - nextRunAt });
      }
      await scheduler.at("job", new Date(5), failOnce, { retries: 1 });
      await expect.poll(() => starts).toMatchObject([{ attempt: 2 }]);
      expect(starts[0].late).toSatisfy((late) => late >= 0 && late < 4000);
    },
  );
});

// Not concurrent, since the burst would delay the timers that the tests above measure.
test.runIf(hasRedis)(
  "on Redis, 1,000 schedules that fall due together each run once, on one connection, and leave no queue keys",
  async (context) => {
    const { expect } = context;
    const sandbox = await createSandbox("bullmq", context);
    const [client, scheduler, ran, at] = [sandbox.client(), sandbox.open(), [], new Date(Date.now() + 2000)];
    await client.config("SET", "maxclients", 2);
    await Promise.all(
      Array.from({ length: 1000 }, (_, n) => scheduler.at(`job ${n}`, at, () => ran.push(n))),
    );
    await expect.poll(() => ran.length, { timeout: 40_000 }).toBe(1000);
    await expect.poll(() => client.keys("*")).toEqual(["tickpool:schedules"]);
    expect([new Set(ran).size, ran.length, sandbox.errors]).toEqual([1000, 1000, []]);
  },
  60_000,
);
