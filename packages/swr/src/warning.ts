import type { FullConfig } from "./config.ts";

let hasWarned = false;

/** Tells the developer, once, that a hook which polls is left to SWR because of the order of the middleware. */
export function warnIfNotLast({ refreshInterval }: FullConfig): void {
  // The `try` is for a bundler that defines no NODE_ENV. Minifiers remove it once it is empty.
  try {
    if (process.env.NODE_ENV !== "production" && refreshInterval && !hasWarned) {
      hasWarned = true;
      console.warn(
        "tickpool: pooled() is not the last middleware of a hook that polls, so that hook is left to SWR's own timer. Put pooled() last in `use`.",
      );
    }
  } catch {}
}
