import { abortReason, onAbort } from "./abort.ts";

/** Starts feeding a loop. It calls `tick` for each turn and `end` to end the loop, and returns how to stop it. */
export type LoopSource = (tick: () => void, end: () => void) => () => void;

/** Turns a source of ticks into a generator that subscribes at the first `next()` and yields `read()` per tick. */
export function createLoop<T>(
  source: LoopSource,
  read: () => T,
  {
    signal,
    backlog,
    times = Infinity,
  }: { signal?: AbortSignal; backlog?: "replay" | "skip"; times?: number },
): AsyncGenerator<T, void, unknown> {
  let pending = 0;
  let ended = false;
  let aborted = false;
  let wake: (() => void) | undefined;
  let release: Array<() => void> = [];

  function tick(): void {
    if (backlog !== "skip" || !pending) pending++;
    wake?.();
  }

  function end(): void {
    ended = true;
    for (const each of release) each();
    release = [];
    wake?.();
  }

  async function* turns(): AsyncGenerator<T, void, unknown> {
    if (signal?.aborted) throw abortReason(signal);
    if (ended || !times) return;
    const stop = source(tick, end);
    release = [
      stop,
      onAbort(signal, () => {
        aborted = true;
        end();
      }),
    ];
    // Starting the source ran users' code, which may have ended the loop before it could be released.
    aborted = signal?.aborted ?? false;
    if (ended || aborted) end();
    while (!ended) {
      if (pending) {
        pending--;
        if (--times === 0) end();
        yield read();
      } else {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    }
    if (aborted) throw abortReason(signal as AbortSignal);
  }

  // A generator queues `return` and `throw` behind a pending `next`, which could wait for 30 days. End that first.
  const loop = turns();
  for (const name of ["return", "throw"] as const) {
    const method = loop[name];
    loop[name] = (value?: unknown) => {
      end();
      return method.call(loop, value as undefined);
    };
  }
  return loop;
}
