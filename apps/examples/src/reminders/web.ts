// The web process of a pair. It stores reminders and runs none: start one or more of worker.ts in the same directory.
//
//   curl -X PUT    "127.0.0.1:3000/ann?in=10s"     adds a reminder, or moves it
//   curl -X PUT    127.0.0.1:3000/ann/trial        starts a trial, which has a reminder on each of its 14 days
//   curl           127.0.0.1:3000/                 shows every schedule
//
// These take /ann/trial as well as /ann:
//
//   curl           127.0.0.1:3000/ann              shows it
//   curl -X POST   127.0.0.1:3000/ann/run          runs it now
//   curl -X POST   127.0.0.1:3000/ann/pause        or /resume
//   curl -X DELETE 127.0.0.1:3000/ann
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { type DurationInput, toMilliseconds } from "@tickpool/core";
import { DurableScheduler } from "@tickpool/durable";

const scheduler = new DurableScheduler();

/** Resolves with the reply's body, which is falsy if there is no such schedule or route. */
async function route(method: string | undefined, { pathname, searchParams }: URL): Promise<unknown> {
  if (method === "GET" && pathname === "/") return scheduler.inspect();
  const [, user, trial, action] = /^\/([^/]+)(\/trial)?(?:\/(\w+))?$/.exec(pathname) ?? [];
  if (!user) return undefined;
  const name = `${trial ? "trial" : "reminder"}:${user}`;
  if (method === "POST" && action === "run") return scheduler.runNow(name);
  if (method === "POST" && (action === "pause" || action === "resume")) return scheduler[action](name);
  if (method === "DELETE") return scheduler.remove(name);
  if (method === "PUT") await (trial ? startTrial(name) : setReminder(name, searchParams.get("in")));
  return scheduler.get(name);
}

function setReminder(name: string, wait: string | null): Promise<void> {
  return scheduler.add(name, { at: new Date(Date.now() + toMilliseconds(wait as DurationInput, "in")) });
}

/** A trial that has ended stays stored, so a user gets only one. */
async function startTrial(name: string): Promise<void> {
  if (await scheduler.get(name)) return;
  const startAt = new Date(Date.now() + toMilliseconds("1 day"));
  const endAt = new Date(startAt.getTime() + toMilliseconds("13 days"));
  await scheduler.add(name, { every: "1 day", startAt, endAt });
}

const server = createServer(async (request, response) => {
  try {
    const body = await route(request.method, new URL(request.url ?? "/", "http://127.0.0.1"));
    response.writeHead(body ? 200 : 404).end(`${JSON.stringify(body ?? null)}\n`);
  } catch (error) {
    const isBadInput = error instanceof TypeError || error instanceof RangeError;
    response.writeHead(isBadInput ? 400 : 500).end(`${error}\n`);
  }
});
server.listen(Number(process.env.PORT ?? 3000), "127.0.0.1", () =>
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`),
);
process.once("SIGTERM", () => server.close(() => scheduler.close()));
