import { setImmediate as nextTurn } from "node:timers/promises";
// The default export, because ioredis before 5.2.5 has no other.
import Redis, { type RedisOptions } from "ioredis";
import type { Report } from "../../dispatch/engine.ts";
import { replaceWhenDead } from "./watchdog.ts";

/** The wait before reconnecting after reaching a read-only replica, since the address may point there for a while yet. */
const AFTER_READ_ONLY = 1000;
/** As the result of `reconnectOnError`, tells ioredis to reconnect and to send the failed command again. */
const RESEND = 2;

/**
 * Opens the scheduler's one connection, on which commands wait out any outage. It overrides the app's timeouts and
 * retry limits, which suit requests but would stop the schedules.
 */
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
    // BullMQ compares its scripts' replies with numbers, so they must not come as strings.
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
  redis.on("connect", () => writeOncePerTurn(redis.stream));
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

/** Keeps the app's waits between attempts to reconnect, but goes on where the app's strategy would give up. */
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

/** Sends the commands of one turn of the event loop together. A packet for each would cost more than the command itself. */
function writeOncePerTurn(socket: Redis["stream"]): void {
  const write = socket.write.bind(socket);
  socket.write = (...args: unknown[]) => {
    if (!socket.writableCorked) {
      socket.cork();
      void nextTurn().then(() => socket.uncork());
    }
    return write(...(args as Parameters<typeof write>));
  };
}

export const NO_CLUSTER =
  "Redis Cluster is not supported. Give the engine a standalone Redis, or one behind Sentinel";

/** Rejects if BullMQ cannot work on this connection, before anything is stored. Warns if Redis may evict records. */
export async function checkUsable(redis: Redis, prefix: string, report: Report): Promise<void> {
  if (redis.options.keyPrefix)
    throw new Error("BullMQ does not support ioredis's keyPrefix. Use the engine's prefix instead");
  // A prefix with a hash tag puts all keys on one node, so a cluster is no obstacle. A server that refuses INFO is
  // taken to be standalone.
  const info = /\{.+\}/.test(prefix) ? "" : await redis.info("cluster").catch(() => "");
  if (info.includes("cluster_enabled:1")) throw new Error(NO_CLUSTER);
  // Only `allkeys-` policies matter. The others evict only keys with an expiry, and records have none.
  const [policy] = /(?<=maxmemory_policy:)allkeys\S+/.exec(await redis.info("memory").catch(() => "")) ?? [];
  if (policy)
    report(
      new Error(`Redis's maxmemory-policy is ${policy}, so schedules can be evicted. Set it to noeviction`),
    );
}
