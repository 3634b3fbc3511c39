// The worker of a pair. It runs the reminders that web.ts stores. Start several, and kill them at any moment.
import { DurableScheduler } from "@tickpool/durable";

const scheduler = new DurableScheduler({ concurrency: 10 });
process.once("SIGTERM", () => scheduler.close());

await scheduler.handle("reminder:", ({ name, dueAt }) => {
  console.log(`Sending ${name}, which was due at ${dueAt.toLocaleTimeString()}`);
});
console.log(`Worker ${process.pid} is waiting for reminders`);
