import { once } from "node:events";
import { get } from "node:http";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { startDashboard } from "./start-dashboard.ts";

let url: string;
beforeAll(async () => {
  const dashboard = await startDashboard();
  url = dashboard.url;
  return dashboard.stop;
});

test("a port that is taken gives way to another", async () => {
  const second = await startDashboard(new URL(url).port);
  onTestFinished(second.stop);
  expect([second.url === url, (await fetch(second.url)).status]).toEqual([false, 200]);
});

test.each([
  ["/package.json", {}, 404],
  ["/assets/..%2f..%2fserver/main.mjs", {}, 404],
  ["/api/host", { method: "DELETE" }, 404],
  ["/api/jobs?ids=1,x", {}, 400],
  ["/api/fault", { method: "PUT", body: "broken" }, 400],
  ["/api/fault", { method: "PUT", body: "hung".repeat(50) }, 413],
  ["/api/fault", { method: "PUT", body: "hung", headers: { origin: "http://localhost:1" } }, 403],
])("%s with %o is refused, and changes nothing", async (path, options, status) => {
  expect((await fetch(url + path, options)).status).toBe(status);
  expect((await (await fetch(`${url}/api/server`)).json()).fault).toBe("healthy");
});

test("another host name is refused", async () => {
  const [response] = await once(get(url, { headers: { host: "other.invalid" } }), "response");
  expect(response.resume().statusCode).toBe(403);
});
