// The worker of a pair. It runs the reminders that web.ts stores. Start several, and kill them at any moment.
import { DurableScheduler, type Handler } from "@tickpool/durable";

const scheduler = new DurableScheduler({ concurrency: 10 });
process.once("SIGTERM", () => scheduler.close());

const send: Handler = ({ name, dueAt }) => {
  console.log(`Sending ${name}, which was due at ${dueAt.toLocaleTimeString()}`);
};
await scheduler.handle("reminder:", send);
await scheduler.handle("trial:", send);
console.log(`Worker ${process.pid} is waiting for reminders`);
