import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";

test("the worker runs what the web process adds, resumes and asks for, and both exit on SIGTERM", async () => {
  const cwd = mkdtempSync(join(tmpdir(), "tickpool-reminders-"));
  let output = "";
  const children = ["web", "worker"].map((name) => {
    const program = fileURLToPath(new URL(`../dist/reminders/${name}.mjs`, import.meta.url));
    const child = spawn(process.execPath, [program], { cwd, env: { PORT: "0" } });
    child.stdout.on("data", (text) => {
      output += text;
    });
    return child;
  });
  onTestFinished(() => {
    for (const child of children) child.kill("SIGKILL");
    rmSync(cwd, { recursive: true });
  });
  const printed = (pattern) => expect.poll(() => output, { timeout: 15_000 }).toMatch(pattern);
  await Promise.all([printed(/Listening/), printed(/waiting/)]);
  const [origin] = /http:\S+/.exec(output);
  const ask = async (method, path) => (await fetch(origin + path, { method })).status;

  const statuses = [
    await ask("PUT", "/ann?in=1h"),
    await ask("POST", "/ann/pause"),
    await ask("PUT", "/ann?in=0s"),
  ];
  statuses.push(await ask("PUT", "/bob?in=soon"), await ask("GET", "/bob"), await ask("PUT", "/bob?in=1s"));
  expect(statuses).toEqual([200, 200, 200, 400, 404, 200]);
  await printed(/Sending reminder:bob/);
  expect(output).not.toContain("reminder:ann");
  await ask("POST", "/ann/resume");
  await printed(/Sending reminder:ann/);

  const show = async (path) => (await fetch(origin + path)).json();
  await ask("PUT", "/cy/trial");
  const [, , trial] = await show("/");
  expect(Date.parse(trial.rule.endAt) - Date.parse(trial.nextRunAt)).toBe(13 * 86_400_000);
  await ask("PUT", "/cy/trial");
  expect([await ask("POST", "/cy/trial/run"), await ask("POST", "/cy/run")]).toEqual([200, 404]);
  await printed(/Sending trial:cy/);
  await expect
    .poll(() => show("/cy/trial"), { timeout: 15_000 })
    .toMatchObject({ nextRunAt: trial.nextRunAt });

  const exits = await Promise.all(children.map((child) => child.kill() && once(child, "exit")));
  expect(exits.map(([code]) => code)).toEqual([0, 0]);
}, 60_000);
