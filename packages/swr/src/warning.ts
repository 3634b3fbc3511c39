/** Why a polled key is left to SWR's own timers. */
export type Reason = "middleware order" | "unlike options" | "no fetcher" | "unseen hook" | "unseen request";

const shown = new Set<string>();

/** Tells the developer that a polled key is left to SWR, once for each key and reason. With no reason it says nothing. */
export function warnLeftToSWR(hash: string, reason: Reason | undefined): void {
  // The `try` is for a bundler that defines no NODE_ENV. Minifiers remove it once it is empty.
  try {
    if (process.env.NODE_ENV !== "production" && reason) {
      const warning = `tickpool: the key ${JSON.stringify(hash)} is left to SWR's own timer, because ${EXPLANATIONS[reason]}`;
      if (!shown.has(warning)) console.warn(warning);
      shown.add(warning);
    }
  } catch {}
}

const EXPLANATIONS: Record<Reason, string> = {
  "middleware order":
    "pooled() is not the last middleware of a hook that polls it. Put pooled() last in `use`.",
  "unlike options":
    "its hooks have different callbacks or options. Give them the same ones, for example from SWRConfig, and not an inline function each.",
  "no fetcher": "SWR revalidates it in a hook that has no fetcher. Give every hook of the key a fetcher.",
  "unseen hook":
    "SWR revalidates it in a hook that does not use pooled(). Put the SWRConfig with pooled() above every hook of the key.",
  "unseen request":
    "a request from preload(), or from a hook that does not use pooled(), was still out when a poll was due. The key is pooled again after that request. If this recurs, put the SWRConfig with pooled() above every hook of the key.",
};
