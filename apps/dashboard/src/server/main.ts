import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { reply, serve } from "./http.ts";
import { pageRoutes } from "./pages.ts";
import { chosenPort } from "./port.ts";
import { apiRoutes } from "./routes.ts";
import { scheduler } from "./schedules.ts";

const port = chosenPort();
const routes = { ...apiRoutes(), ...pageRoutes(new URL("../client/", import.meta.url)) };

const server = createServer((request, response) => {
  // Another site can point its own name at 127.0.0.1, and would then count as the same origin.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? ""))
    return reply(response, 403, { error: "Unknown host" });
  void serve(routes, request, response, () => reply(response, 404, { error: "No such route" }));
});

for (const signal of ["SIGINT", "SIGTERM"]) {
  process.once(signal, async () => {
    server.close().closeAllConnections();
    // A run that this cuts off gives up its lock, and is repeated at the next start.
    await scheduler.close({ grace: 0 });
    process.exit();
  });
}

const listen = (port: number): Promise<unknown> => once(server.listen(port, "127.0.0.1"), "listening");
await listen(port).catch((error) => {
  if (error.code !== "EADDRINUSE") throw error;
  return listen(0);
});
console.log(`The tickpool dashboard is at http://127.0.0.1:${(server.address() as AddressInfo).port}`);
