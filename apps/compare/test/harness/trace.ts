import { vi } from "vitest";
import { newCopy } from "./load.ts";

export const START = Date.UTC(2030, 0, 1);

/**
 * Runs a program on one side, under fake timers. Resolves with its `entries`, each `{ at, kind, detail }`, and with `cutAt`:
 * the time at which it had used up its `wakeUps`, as a 1 ms interval does in a wait of 30 days.
 */
export async function traceOf(side, program, { run, peers, fakeTimers, wakeUps = 1500 }) {
  const trace = { entries: [], cutAt: Infinity };
  vi.useFakeTimers({ now: START, ...fakeTimers });
  const clock = performance;
  let isOver = false;
  const note = (kind, detail) => {
    if (isOver || trace.cutAt < Infinity) return;
    trace.entries.push({ at: clock.now(), kind, detail: snapshot(detail) });
  };
  const host = controlTimers(wakeUps, note, () => {
    trace.cutAt = Math.min(trace.cutAt, clock.now());
  });
  const restores = [
    replace(Math, "random", randomByTime(clock)),
    replace(console, "error", (...args) => note("console.error", args)),
    replace(console, "warn", (...args) => note("console.warn", args)),
    takeOver("unhandledRejection", (error) => note("unhandled rejection", error)),
    takeOver("uncaughtException", (error) => note("uncaught", error)),
  ];
  try {
    await run(program, {
      load: newCopy(side, peers),
      newCopy: (of = side) => newCopy(of, peers),
      note,
      attempt: (kind, call) => attempt(kind, call, note),
      advance: (ms) => vi.advanceTimersByTimeAsync(ms),
      stall: host.stall,
    });
    await vi.advanceTimersByTimeAsync(0);
  } finally {
    isOver = true;
    for (const restore of restores) restore();
    vi.unstubAllGlobals();
    vi.useRealTimers();
  }
  return trace;
}

/** Returns what `call` returns, and notes what it throws, or how the promise that it returns settles. */
function attempt(kind, call, note) {
  try {
    const result = call();
    result?.then?.(
      (value) => note(`${kind} resolves`, value),
      (error) => note(`${kind} rejects`, error),
    );
    return result;
  } catch (error) {
    note(`${kind} throws`, error);
  }
}

/** Wraps the fake timers, to count wake-ups, to note what their callbacks throw, and to make one late. */
function controlTimers(wakeUps, note, onCut) {
  let left = wakeUps;
  let lateness = 0;
  for (const name of ["setTimeout", "setInterval"]) {
    const set = globalThis[name];
    const clear = globalThis[name.replace("set", "clear")];
    function wrapper(callback, wait, ...args) {
      const wake = (...given) => {
        if (left-- > 0) return void attempt("timer", () => void callback(...given), note);
        clear(id);
        onCut();
      };
      const isLate = lateness > 0 && name === "setTimeout";
      const id = set(wake, isLate ? Math.min(Number(wait) + lateness, 2 ** 31 - 1) : wait, ...args);
      if (isLate) lateness = 0;
      return id;
    }
    vi.stubGlobal(name, Object.assign(wrapper, set));
  }
  return {
    /** Makes the next timeout that is set fire `ms` late. */
    stall(ms) {
      lateness = ms;
    },
  };
}

/** The sequence starts afresh at each time, so that one draw more on one side does not change all the later ones. */
function randomByTime(clock) {
  let time = 0;
  let state = 0;
  return () => {
    if (time !== clock.now()) {
      time = clock.now();
      state = time % 2 ** 31;
    }
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32;
  };
}

function replace(object, name, replacement) {
  const original = object[name];
  object[name] = replacement;
  return () => {
    object[name] = original;
  };
}

/** Takes a process event away from the test runner, for which it would be a failure. */
function takeOver(event, listener) {
  const others = process.listeners(event);
  process.removeAllListeners(event).on(event, listener);
  return () => {
    process.off(event, listener);
    for (const other of others) process.on(event, other);
  };
}

/** A plain copy of a value as it is now, without what must differ between the sides: classes, functions and stacks. */
function snapshot(value, depth = 0) {
  if (typeof value === "function") return "[function]";
  if (typeof value !== "object" || value === null) return value;
  if (depth > 8) return "[deep]";
  const copy = (inner) => snapshot(inner, depth + 1);
  if (Array.isArray(value)) return value.map(copy);
  if (typeof value.getTime === "function") return { date: value.getTime() };
  const fields = Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, copy(inner)]));
  if (!("message" in value && "name" in value)) return fields;
  return {
    ...fields,
    name: value.name,
    message: value.message,
    ...("cause" in value && { cause: copy(value.cause) }),
  };
}
