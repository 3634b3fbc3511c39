import { checkText, isObject } from "@tickpool/core/internal";
import { Dispatcher } from "../../dispatch/dispatcher.ts";
import type { Engine, Report, Session } from "../../dispatch/engine.ts";
import { checkArgument, checkOptionNames } from "../../schedule/input.ts";
import { checkLength, LONGEST } from "../../schedule/limits.ts";
import { connect, NO_CLUSTER, type RedisConnection } from "./connection.ts";
import { RedisStore } from "./store.ts";

/**
 * Keeps schedules in Redis and runs them through BullMQ, for many machines, on one connection. `connection` is ioredis
 * options, `{ url }`, or an ioredis client, which is duplicated and left open. Keys start with `prefix` (default: `"tickpool"`).
 *
 * @example
 * ```ts
 * import { DurableScheduler } from "tickpool/durable";
 * import { bullmqEngine } from "tickpool/durable/bullmq";
 *
 * const scheduler = new DurableScheduler({ engine: bullmqEngine({ connection: { host: "127.0.0.1" } }) });
 * ```
 */
export function bullmqEngine(options: { connection: RedisConnection; prefix?: string }): Engine {
  checkOptionNames(options, "connection", "prefix");
  const { connection, prefix = "tickpool" } = options;
  checkArgument(
    isObject(connection),
    "connection",
    "ioredis options, { url } or an ioredis client",
    typeof connection,
  );
  checkText(prefix, "prefix");
  checkLength(prefix, "prefix", LONGEST.redisPrefix);
  if ("isCluster" in connection && connection.isCluster) throw new TypeError(NO_CLUSTER);
  return { open: (report) => open(connection, prefix, report) };
}

function open(connection: RedisConnection, prefix: string, report: Report): Session {
  const connected = connect(connection, report);
  const dispatcher = new Dispatcher(new RedisStore(connected, prefix, report), report);
  // Redis may have lost its data while it was away, so check at every reconnect.
  connected.redis.on("ready", () => dispatcher.check());
  return dispatcher;
}
