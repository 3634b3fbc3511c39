import { type Poll, show } from "@tickpool/core/internal";

const warned = /* @__PURE__ */ new WeakSet<Poll>();

/**
 * Call this with the `refresh` of a hook that has `enabled: false`, which loads on demand in TanStack Query. If nothing has
 * fetched the key when that is over, in this tab or another, this tells the developer, once for each key.
 */
export function warnOfDisabledRefresh(hold: { poll: Poll } | undefined, refreshed: Promise<void>): void {
  // The `try` is for a bundler that defines no NODE_ENV. Minifiers remove it once it is empty.
  try {
    if (process.env.NODE_ENV !== "production" && hold && !hold.poll.options) {
      const { poll } = hold;
      void refreshed.then(() => {
        if (poll.options || !poll.record.history.mustFetch || warned.has(poll)) return;
        warned.add(poll);
        console.warn(
          `tickpool: refresh() made no request for the key ${show(poll.key)}, because its hook has enabled: false. To load on demand, give manual: true in place of that.`,
        );
      });
    }
  } catch {}
}
