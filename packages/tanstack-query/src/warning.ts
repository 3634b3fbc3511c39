let hasWarned = false;

/** Tells the developer, once, that `gatherMs` was given without the client that it needs. */
export function warnOfUnusedGatherMs(): void {
  // The `try` is for a bundler that defines no NODE_ENV. Minifiers remove it once it is empty.
  try {
    if (process.env.NODE_ENV !== "production" && !hasWarned) {
      hasWarned = true;
      console.warn(
        "tickpool: gatherMs does nothing without queryClient, so no reply is held. Pass your QueryClient to poolQueryTimers as queryClient.",
      );
    }
  } catch {}
}
