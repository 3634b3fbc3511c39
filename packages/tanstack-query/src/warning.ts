let hasWarned = false;
/** The timeout managers for which some call has named a client, whose replies a later `gatherMs` applies to. */
const haveClient = /* @__PURE__ */ new WeakSet<object>();

/** Tells the developer, once, if `gatherMs` was given without the client that it needs. */
export function warnOfUnusedGatherMs(options: {
  timeoutManager: object;
  queryClient?: object;
  gatherMs?: number;
}): void {
  // The `try` is for a bundler that defines no NODE_ENV. Minifiers remove it once it is empty.
  try {
    if (process.env.NODE_ENV !== "production") {
      if (options.queryClient) haveClient.add(options.timeoutManager);
      if (hasWarned || !options.gatherMs || haveClient.has(options.timeoutManager)) return;
      hasWarned = true;
      console.warn(
        "tickpool: gatherMs does nothing without queryClient, so no reply is held. Pass your QueryClient to poolQueryTimers as queryClient.",
      );
    }
  } catch {}
}
