import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { pageRoutes } from "./pages.ts";
import { apiRoutes, reply, routeOf } from "./routes.ts";

const routes = new Map([...apiRoutes(), ...pageRoutes(new URL("../client/", import.meta.url))]);

const server = createServer(async (request, response) => {
  // Another site can point its own name at 127.0.0.1, and would then count as the same origin.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? ""))
    return reply(response, 403, { error: "Unknown host" });
  const route = routeOf(routes, request);
  if (!route) return reply(response, 404, { error: "No such route" });
  try {
    await route(request, response);
  } catch (error) {
    console.error(error);
    response.destroy();
  }
});

const listen = (port: number): Promise<unknown> => once(server.listen(port, "127.0.0.1"), "listening");
await listen(Number(process.env.PORT ?? 4180)).catch((error) => {
  if (error.code !== "EADDRINUSE") throw error;
  return listen(0);
});
console.log(`The tickpool dashboard is at http://127.0.0.1:${(server.address() as AddressInfo).port}`);
