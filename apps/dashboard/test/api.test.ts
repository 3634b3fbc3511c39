import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { SERVER, startDashboard } from "./start-dashboard.ts";

let url: string;
beforeAll(async () => {
  const dashboard = await startDashboard();
  url = dashboard.url;
  return dashboard.stop;
});

test("a port that is taken gives way to another", async () => {
  const second = await startDashboard({ port: new URL(url).port });
  onTestFinished(second.stop);
  expect([second.url === url, (await fetch(second.url)).status]).toEqual([false, 200]);
});

test.each(["abc", "70000", "-1"])("PORT=%s gets a message, and no stack trace", (PORT) => {
  const { status, stderr } = spawnSync(process.execPath, [SERVER], { env: { PORT }, encoding: "utf8" });
  expect([status, stderr]).toEqual([1, `PORT must be a number from 0 to 65535, got "${PORT}"\n`]);
});

test("HEAD is answered as GET is", async () => {
  expect((await fetch(url, { method: "HEAD" })).headers.get("content-type")).toMatch("text/html");
});

const getJson = async (address) => (await fetch(address)).json();
const item = (text, id = "new") => JSON.stringify({ id, text });
const foreign = { origin: "http://localhost:1" };

test.each([
  ["/package.json", {}, 404],
  ["/assets/..%2f..%2fserver/main.mjs", {}, 404],
  ["/api/host", { method: "DELETE" }, 404],
  ["/api/jobs?ids=1,x", {}, 400],
  ["/api/fault", { method: "PUT", body: "broken" }, 400],
  ["/api/fault", { method: "PUT", body: "hung".repeat(50) }, 413],
  ["/api/fault", { method: "PUT", body: "hung", headers: foreign }, 403],
  ["/api/item", { method: "POST", body: item("text"), headers: foreign }, 403],
  ["/api/item", { method: "PUT", body: item("text", "1"), headers: foreign }, 403],
  ["/api/item", { method: "POST", body: "{" }, 400],
  ["/api/item", { method: "POST", body: item(" ") }, 400],
  ["/api/item", { method: "POST", body: item("x".repeat(41)) }, 400],
  ["/api/item", { method: "POST", body: item("x".repeat(1000)) }, 413],
  ["/api/schedule?name=sync&action=pause", { method: "POST", headers: foreign }, 403],
  ["/api/schedule?name=sync&action=remove", { method: "POST" }, 400],
  ["/api/schedule?name=../sync&action=pause", { method: "POST" }, 404],
])("%s with %o is refused, and changes nothing", async (path, options, status) => {
  expect((await fetch(url + path, options)).status).toBe(status);
  expect((await getJson(`${url}/api/server`)).fault).toBe("healthy");
  expect(await getJson(`${url}/api/items`)).toHaveLength(2);
  expect((await getJson(`${url}/api/schedules`)).filter(({ paused }) => paused)).toEqual([]);
});

test("schedules survive a restart, and two dashboards share them", async () => {
  const first = await startDashboard();
  const second = await startDashboard({ directory: first.directory });
  onTestFinished(() => second.stop().then(first.stop));
  const act = async ({ url }, action) =>
    (await fetch(`${url}/api/schedule?name=report&action=${action}`, { method: "POST" })).status;
  const report = async ({ url }) => (await getJson(`${url}/api/schedules`))[1];
  const before = await report(first);
  expect([await act(first, "pause"), await act(second, "runNow")]).toEqual([200, 409]);
  await first.shutDown();
  await first.startAgain();
  expect(await report(first)).toMatchObject({ name: "report", paused: true });
  await act(second, "resume");
  expect(await report(first)).toEqual(before);
});

test("another host name is refused", async () => {
  const [response] = await once(get(url, { headers: { host: "other.invalid" } }), "response");
  expect(response.resume().statusCode).toBe(403);
});
