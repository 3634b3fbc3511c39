import type Redis from "ioredis";

/** Makes a function that runs a Lua script. ioredis sends the text once per connection, and after that only its hash. */
export function script(name: string, lua: string): Script {
  const command = `tickpool:${name}`;
  return (redis, keys, ...args) => {
    const commands = redis as unknown as Record<string, (...args: unknown[]) => Promise<unknown>>;
    if (!commands[command]) redis.defineCommand(command, { lua });
    return commands[command]?.(keys.length, ...keys, ...args) as Promise<unknown>;
  };
}

type Script = (redis: Redis, keys: string[], ...args: Array<string | number | Buffer>) => Promise<unknown>;
