/** The longest delay that the platform's timers take: 2^31 - 1 ms, about 24.8 days. */
export const MAX_TIMEOUT = 2_147_483_647;

/** What the platform's `setTimeout` returns: a number in browsers, an object in Node. */
export type HostTimerId = ReturnType<typeof globalThis.setTimeout>;

type Refable = { ref?(): unknown; unref?(): unknown };
type DenoTimers = { refTimer?(id: number): void; unrefTimer?(id: number): void };

/** Says whether a timer keeps the process alive. Does nothing where there is no such notion. */
export function setKeepAlive(id: unknown, keepAlive: boolean): void {
  const verb = keepAlive ? "ref" : "unref";
  if (typeof id === "number") (globalThis as { Deno?: DenoTimers }).Deno?.[`${verb}Timer`]?.(id);
  else (id as Refable | undefined)?.[verb]?.();
}
