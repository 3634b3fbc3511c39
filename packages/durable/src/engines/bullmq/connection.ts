// The default export, because ioredis before 5.2.5 has no other.
import Redis, { type RedisOptions } from "ioredis";
import type { Report } from "../../dispatch/engine.ts";
import { replaceWhenDead } from "./watchdog.ts";

/** The wait before reconnecting after meeting a replica, as the address may lead there for a while yet. */
const AFTER_READ_ONLY = 1000;
/** Tells ioredis to reconnect, and to send the command again. */
const RESEND = 2;

/** Opens the one connection. Options that suit an app's requests would end its schedules, so commands wait out any outage. */
export function connect(connection: RedisConnection, report: Report): { redis: Redis; disconnect(): void } {
  const given = "duplicate" in connection ? (connection as Redis).options : connection;
  const waitBefore = neverGivingUp(given.retryStrategy);
  let metReplica = false;
  const overrides = {
    maxRetriesPerRequest: null,
    enableOfflineQueue: true,
    autoResendUnfulfilledCommands: true,
    lazyConnect: false,
    commandTimeout: undefined,
    // BullMQ compares its scripts' answers with numbers.
    stringNumbers: false,
    retryStrategy(attempts: number): number {
      const wait = Math.max(waitBefore(attempts), metReplica ? AFTER_READ_ONLY : 0);
      metReplica = false;
      return wait;
    },
    sentinelRetryStrategy: neverGivingUp(given.sentinelRetryStrategy),
    // After a failover the old master is a replica, and only a new connection finds the new one.
    reconnectOnError(error: Error): boolean | 1 | 2 {
      if (!error.message.includes("READONLY")) return given.reconnectOnError?.(error) ?? false;
      if (!metReplica)
        report(
          new Error("Redis is a read-only replica, so the connection is being replaced", { cause: error }),
        );
      metReplica = true;
      return RESEND;
    },
  };
  const redis = open(connection, overrides).on("error", (error) => report(error));
  const stopWatching = replaceWhenDead(redis, report);
  return {
    redis,
    disconnect() {
      stopWatching();
      redis.disconnect();
    },
  };
}

/** ioredis options, `{ url }`, or an ioredis client. */
export type RedisConnection =
  { duplicate(override?: never): unknown; status: string } | (RedisOptions & { url?: string });

type Strategy = RedisOptions["retryStrategy"];

/** The app's own waits between attempts, but never its giving up. */
function neverGivingUp(strategy: Strategy): (attempts: number) => number {
  return (attempts) => {
    const wait = strategy?.(attempts);
    return typeof wait === "number" ? wait : Math.min(attempts * 50, 2000);
  };
}

function open(connection: RedisConnection, overrides: RedisOptions): Redis {
  if ("duplicate" in connection) return (connection as Redis).duplicate(overrides) as Redis;
  const options = { ...connection, ...overrides };
  return (connection.url ? new Redis(connection.url, options) : new Redis(options)) as Redis;
}

export const NO_CLUSTER =
  "Redis Cluster is not supported. Give the engine a standalone Redis, or one behind Sentinel";

/** Rejects when BullMQ could not work on this connection, so that nothing is stored first. Warns of eviction. */
export async function checkUsable(redis: Redis, prefix: string, report: Report): Promise<void> {
  if (redis.options.keyPrefix)
    throw new Error("BullMQ does not support ioredis's keyPrefix. Use the engine's prefix instead");
  // With a hash tag all keys are on one node. A server that refuses the question gets the benefit of the doubt.
  const info = /\{.+\}/.test(prefix) ? "" : await redis.info("cluster").catch(() => "");
  if (info.includes("cluster_enabled:1")) throw new Error(NO_CLUSTER);
  // The other policies evict only keys that expire, which records do not.
  const [policy] = /(?<=maxmemory_policy:)allkeys\S+/.exec(await redis.info("memory").catch(() => "")) ?? [];
  if (policy)
    report(
      new Error(`Redis's maxmemory-policy is ${policy}, so schedules can be evicted. Set it to noeviction`),
    );
}
