import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { promisify } from "node:util";
import { expect, test } from "vitest";

test("heartbeats drops the dead clients, holds one timer when pooled, and stops by itself", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ["dist/heartbeats/main.mjs", "200", "2"], {
    env: { ...process.env, FORCE_COLOR: "0" },
  });
  const rows = [...stdout.matchAll(/│ +(\d+) +│ +(\d+) +│ +(\d+) +│/g)].map((row) =>
    row.slice(1).map(Number),
  );
  expect(rows.map(([timers, pongs, dropped]) => [timers, pongs > 0, dropped])).toEqual([
    [198, true, 2],
    [1, true, 2],
    [1, true, 2],
  ]);
}, 90_000);

test("the loop shuts down gracefully on Ctrl-C", async () => {
  const child = spawn(process.execPath, ["dist/loop.mjs"]);
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
  });
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect(await once(child, "close")).toEqual([0, null]);
  expect(output).toMatch(/Stopped cleanly\.\n$/);
}, 30_000);

test("200 tRPC rows make one HTTP request a period with the adapter, and many without", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ["dist/trpc/main.mjs"]);
  const [without, withAdapter] = [...stdout.matchAll(/([\d.]+) HTTP requests? a period, for ([\d.]+) rows/g)];
  expect(Number(without[1])).toBeGreaterThan(10);
  expect(withAdapter.slice(1)).toEqual(["1", "200"]);
}, 90_000);
