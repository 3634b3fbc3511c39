import { IntervalPool } from "@tickpool/core";
import { pTimeout } from "@tickpool/core/timers";
import { Redis, type RedisOptions } from "ioredis";
import type { Engine, Report, Session } from "../engine.ts";
import { demand, demandOptions, demandText } from "../input.ts";
import { Lane } from "./lane.ts";
import { RedisStore } from "./store.ts";

type Connection = Redis | (RedisOptions & { url?: string });

/** How often to check that Redis still has each schedule, and how long closing waits for its answer. */
const PATIENCE = 5000;

function connect(connection: Connection): Redis {
  // Commands must wait out an outage, as BullMQ's workers demand.
  const patient = { maxRetriesPerRequest: null, enableOfflineQueue: true, lazyConnect: false };
  if ("duplicate" in connection) return connection.duplicate(patient) as Redis;
  const options = { ...connection, ...patient };
  return (connection.url ? new Redis(connection.url, options) : new Redis(options)) as Redis;
}

function openRedis(connection: Connection, prefix: string, report: Report): Session {
  const redis = connect(connection).on("error", (error) => report(error));
  const store = new RedisStore(redis, prefix);
  const lanes = new Map<string, Lane>();
  const pool = new IntervalPool({ onError: (error) => closed.signal.aborted || report(error) });
  const closed = new AbortController();
  /** A call that is waiting for Redis to come back ends when the scheduler is closed. */
  const untilClosed = <T>(promise: Promise<T>): Promise<T> =>
    pTimeout({ promise, milliseconds: Infinity, signal: closed.signal });

  return {
    async register(job) {
      await untilClosed(redis.ping());
      let lane = lanes.get(job.name);
      if (!lane) {
        const created = new Lane(job, store, redis, prefix, report);
        lanes.set(job.name, created);
        pool.run(PATIENCE, () => created.heal(), { overlap: "skip" });
        lane = created;
      }
      await untilClosed(lane.register(job));
    },
    list: () => untilClosed(store.list()),
    async remove(name) {
      let existed = false;
      const removal = store.update(name, (stored) => {
        existed = !!stored;
        return undefined;
      });
      await untilClosed(removal.then(() => lanes.get(name)?.heal()));
      return existed;
    },
    async close(drain) {
      pool.clear();
      closed.abort(new Error("The scheduler is closed"));
      const promise = Promise.all(
        Array.from(lanes.values(), (lane) => lane.close(drain && redis.status === "ready")),
      );
      try {
        await pTimeout({
          promise,
          milliseconds: PATIENCE,
          failMessage: "Redis did not answer while closing",
        });
      } finally {
        redis.disconnect();
      }
    },
  };
}

/**
 * Keeps schedules in Redis and runs them through BullMQ, for many machines. `connection` is ioredis options, `{ url }`,
 * or an ioredis client, which is duplicated and left open. Keys start with `prefix` (default: `"tickpool"`).
 */
export function bullmqEngine(options: { connection: Connection; prefix?: string }): Engine {
  demandOptions(options, "connection", "prefix");
  const { connection, prefix = "tickpool" } = options;
  demand(
    typeof connection === "object" && connection !== null,
    "connection",
    "ioredis options, { url } or an ioredis client",
    typeof connection,
  );
  demandText(prefix, "prefix");
  return { open: (report) => openRedis(connection, prefix, report) };
}
