// The default export, because ioredis before 5.2.5 has no other.
import Redis, { type RedisOptions } from "ioredis";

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

/** Opens the one connection. Options that suit an app's requests would end its schedules, so commands wait out any outage. */
export function connect(connection: RedisConnection): Redis {
  const given = "duplicate" in connection ? (connection as Redis).options : connection;
  const patient = {
    maxRetriesPerRequest: null,
    enableOfflineQueue: true,
    autoResendUnfulfilledCommands: true,
    lazyConnect: false,
    commandTimeout: undefined,
    retryStrategy: neverGivingUp(given.retryStrategy),
    sentinelRetryStrategy: neverGivingUp(given.sentinelRetryStrategy),
  };
  if ("duplicate" in connection) return (connection as Redis).duplicate(patient) as Redis;
  const options = { ...connection, ...patient };
  return (connection.url ? new Redis(connection.url, options) : new Redis(options)) as Redis;
}

export const NO_CLUSTER =
  "Redis Cluster is not supported. Give the engine a standalone Redis, or one behind Sentinel";

/** Rejects when BullMQ could not work on this connection, so that nothing is stored first. */
export async function checkUsable(redis: Redis, prefix: string): Promise<void> {
  if (redis.options.keyPrefix)
    throw new Error("BullMQ does not support ioredis's keyPrefix. Use the engine's prefix instead");
  // With a hash tag all keys are on one node. A server that refuses the question gets the benefit of the doubt.
  const info = /\{.+\}/.test(prefix) ? "" : await redis.info("cluster").catch(() => "");
  if (info.includes("cluster_enabled:1")) throw new Error(NO_CLUSTER);
}
