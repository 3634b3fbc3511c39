// Samples memory twice a second. Ctrl-C lets the turn in progress finish, and then the process exits by itself.
import { defaultPool } from "@tickpool/core";

const shutdown = new AbortController();
process.once("SIGINT", () => shutdown.abort());

try {
  for await (const _ of defaultPool.iterate(500, { signal: shutdown.signal, immediate: true })) {
    console.log(`${(process.memoryUsage.rss() / 2 ** 20).toFixed(1)} MiB in use. Ctrl-C stops.`);
  }
} catch (error) {
  if (error !== shutdown.signal.reason) throw error;
}
console.log("Stopped cleanly.");
