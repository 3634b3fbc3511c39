// What BullMQ's own calls cannot do to a name's queue, or not in one step.
import type Redis from "ioredis";
import { CLAIM_TTL } from "../../dispatch/store.ts";
import { script } from "./script.ts";

/** The start of the keys that BullMQ gives a name's queue. It is the `base` of every function here. */
export const queueBase = (prefix: string, id: string): string => `${prefix}:${id}:`;

export const jobIdOf = (dueAt: number): string => `due-${dueAt}`;

/** Whether a live process has the job for `dueAt`. */
export async function isLocked(redis: Redis, base: string, dueAt: number): Promise<boolean> {
  return Number(await redis.exists(`${base}${jobIdOf(dueAt)}:lock`)) > 0;
}

/** How many queues one script looks at. Redis serves nobody else meanwhile. */
const QUEUES_PER_SCRIPT = 1000;

/** Those of `ids` in whose queue a live process has a job. */
export async function lockedAmong(redis: Redis, prefix: string, ids: string[]): Promise<string[]> {
  const locked: string[] = [];
  for (let start = 0; start < ids.length; start += QUEUES_PER_SCRIPT) {
    const batch = ids.slice(start, start + QUEUES_PER_SCRIPT).join(" ");
    locked.push(...((await LOCKED_AMONG(redis, [`${prefix}:`], batch)) as string[]));
  }
  return locked;
}

const LOCKED_AMONG = script(
  "lockedAmong",
  `
  local locked = {}
  for id in string.gmatch(ARGV[1], "%S+") do
    local base = KEYS[1] .. id .. ":"
    local job = redis.call("LINDEX", base .. "active", 0)
    if job and redis.call("EXISTS", base .. job .. ":lock") == 1 then locked[#locked + 1] = id end
  end
  return locked`,
);

/**
 * Like BullMQ's `extendLock`, but also retakes an expired lock if nobody has touched the job since: it is still active,
 * with the same start time. So a process that was blocked keeps its run, unless another has taken it over.
 */
export async function renewLock(
  redis: Redis,
  base: string,
  { id, processedOn }: { id?: string; processedOn?: number },
  token: string,
): Promise<boolean> {
  const keys = [`${id}`, `${id}:lock`, "active", "stalled"].map((name) => base + name);
  return (await RENEW(redis, keys, `${id}`, token, CLAIM_TTL, `${processedOn}`)) === 1;
}

const RENEW = script(
  "renew",
  `
  local job, lock, active, stalled = unpack(KEYS)
  local id, token, lasts, startedAt = unpack(ARGV)
  local holder = redis.call("GET", lock)
  local isUntouched = not holder and redis.call("LINDEX", active, 0) == id and redis.call("HGET", job, "processedOn") == startedAt
  if holder ~= token and not isUntouched then return 0 end
  redis.call("SET", lock, token, "PX", lasts)
  redis.call("SREM", stalled, id)
  return 1`,
);

/**
 * Deletes a queue with its jobs, unless a process other than the holder of `token` has a run in it. That process then
 * does so at the end of its run. BullMQ's `obliterate` is no substitute: it leaves the queue paused if it is cut off.
 */
export async function deleteQueue(redis: Redis, base: string, token = ""): Promise<void> {
  await DELETE(redis, [base], token);
}

const DELETE = script(
  "deleteQueue",
  `
  local base, token = KEYS[1], ARGV[1]
  local keys = {}
  local function add(names) for _, name in ipairs(names) do keys[#keys + 1] = base .. name end end
  for _, id in ipairs(redis.call("LRANGE", base .. "active", 0, -1)) do
    local holder = redis.call("GET", base .. id .. ":lock")
    if holder and holder ~= token then return end
    add({ id, id .. ":lock" })
  end
  add(redis.call("LRANGE", base .. "wait", 0, -1))
  add(redis.call("ZRANGE", base .. "delayed", 0, -1))
  add({ "active", "wait", "delayed", "events", "id", "marker", "meta", "pc", "stalled", "stalled-check" })
  redis.call("DEL", unpack(keys))`,
);
