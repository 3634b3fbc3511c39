// Reports every ten seconds. Kill it at any moment, with Ctrl-C or `kill -9`, and start it again, or start several.
import { delay } from "@tickpool/core/timers";
import { DurableScheduler } from "@tickpool/durable";

const scheduler = new DurableScheduler();
process.once("SIGINT", () => scheduler.close());

await scheduler.every("report", { seconds: 10 }, async ({ dueAt, signal }) => {
  console.log(`Writing the report that was due at ${dueAt.toLocaleTimeString()}`);
  await delay({ seconds: 3 }, { signal });
  console.log("Done");
});

for (const { name, nextRunAt } of await scheduler.list()) {
  console.log(`Process ${process.pid}: "${name}" is next due at ${nextRunAt?.toLocaleTimeString()}`);
}
