// Windows refuses file calls in passing, while a scanner has the file open. These tests only simulate that.
import * as fs from "node:fs";
import * as promises from "node:fs/promises";
import { afterEach, expect, test, vi } from "vitest";
import { createSandbox } from "../../sandbox.ts";

vi.mock("node:fs", { spy: true });
vi.mock("node:fs/promises", { spy: true });
afterEach(() => vi.resetAllMocks());

const FAR = { at: new Date("2100-01-01") };

/** Refuses the calls of `name` on a path like `pattern`, `times` times. Returns how to count the refusals. */
async function refuse(name, pattern, code, times) {
  const [module, from] = name.endsWith("Sync") ? [fs, "node:fs"] : [promises, "node:fs/promises"];
  const real = (await vi.importActual(from))[name];
  let count = 0;
  vi.mocked(module[name]).mockImplementation((path, ...rest) => {
    if (count >= times || !pattern.test(path)) return real(path, ...rest);
    count++;
    const error = Object.assign(new Error(`${code}: refused, ${name} '${path}'`), { code });
    if (module === fs) throw error;
    return Promise.reject(error);
  });
  return () => count;
}

test.for([
  ["rename", /\.json\./, "EPERM"],
  ["rename", /\.json\./, "EBUSY"],
  ["rename", /\.json\./, "EACCES"],
  ["rm", /\.json$/, "EPERM"],
  ["openSync", /\.json$/, "EBUSY"],
  ["openSync", /\.json\.[\w-]{36}$/, "EPERM"],
  ["statSync", /\.json$/, "EPERM"],
  ["statSync", /\.lock$/, "EPERM"],
  ["mkdirSync", /\.json\.lock$/, "EPERM"],
  ["mkdirSync", /\.run\.lock$/, "EPERM"],
  ["utimesSync", /\.lock$/, "EBUSY"],
  ["rmdirSync", /\.json\.lock$/, "EBUSY"],
  ["rmdirSync", /\.run\.lock$/, "EBUSY"],
  ["readdir", /store$/, "EPERM"],
])("%s of %s is tried again after %s", async ([name, pattern, code], context) => {
  const sandbox = await createSandbox("file", context);
  const refusals = await refuse(name, pattern, code, 2);
  const [scheduler, handler] = [sandbox.open(), vi.fn()];
  await scheduler.at("job", new Date(5), handler);
  await expect.poll(async () => (await scheduler.list())[0].nextRunAt).toBeNull();
  expect(await scheduler.remove("job")).toBe(true);
  await scheduler.close();
  expect(handler).toHaveBeenCalledOnce();
  expect({ refusals: refusals(), errors: sandbox.errors, files: fs.readdirSync(sandbox.store) }).toEqual({
    refusals: 2,
    errors: [],
    files: [],
  });
});

test("a refusal that lasts ends in the system's error, and leaves the record as it was", async (context) => {
  const sandbox = await createSandbox("file", context);
  const scheduler = sandbox.open();
  await scheduler.add("job", FAR);
  await refuse("rename", /\.json\./, "EPERM", Infinity);
  await expect(scheduler.pause("job")).rejects.toMatchObject({
    code: "EPERM",
    message: expect.stringContaining(sandbox.store),
  });
  expect(await scheduler.get("job")).toMatchObject({ nextRunAt: FAR.at });
  await scheduler.close();
  expect(fs.readdirSync(sandbox.store)).toHaveLength(1);
});
