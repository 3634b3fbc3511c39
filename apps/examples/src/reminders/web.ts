// The web process of a pair. It stores reminders and runs none: start one or more of worker.ts in the same directory.
//
//   curl -X PUT    "127.0.0.1:3000/ann?in=10s"     adds a reminder, or moves it
//   curl           127.0.0.1:3000/ann              shows it
//   curl -X POST   127.0.0.1:3000/ann/pause        or /resume
//   curl -X DELETE 127.0.0.1:3000/ann
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { type DurationInput, toMilliseconds } from "@tickpool/core";
import { DurableScheduler } from "@tickpool/durable";

const scheduler = new DurableScheduler();

/** Resolves with the reply's body, which is falsy if there is no such reminder or route. */
async function route(method: string | undefined, { pathname, searchParams }: URL): Promise<unknown> {
  const [, user, action] = pathname.split("/");
  const name = `reminder:${user}`;
  if (method === "POST" && (action === "pause" || action === "resume")) return scheduler[action](name);
  if (method === "DELETE") return scheduler.remove(name);
  if (method === "PUT") {
    const wait = toMilliseconds(searchParams.get("in") as DurationInput, "in");
    await scheduler.add(name, { at: new Date(Date.now() + wait) });
  }
  return scheduler.get(name);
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
