import { chmodSync, mkdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { createSandbox, idOf } from "../../sandbox.ts";

const FLAG = process.allowedNodeEnvironmentFlags.has("--permission")
  ? "--permission"
  : "--experimental-permission";
const REPOSITORY = fileURLToPath(new URL("../../../../..", import.meta.url));

test("under Node's permission model, records are written through to the disk and keep their mode", async (context) => {
  const sandbox = await createSandbox("file", context);
  mkdirSync(sandbox.store);
  await sandbox.open().add("job", { every: "1h" });
  const file = join(sandbox.store, `${idOf("job")}.json`);
  chmodSync(file, 0o660);
  const lines = await sandbox.run(
    `const { default: fs } = await import("node:fs");
    const { openSync } = fs;
    const areSynced = new Set();
    fs.openSync = (path, flags) => {
      if (flags !== "r") areSynced.add((flags & fs.constants.O_SYNC) === fs.constants.O_SYNC);
      return openSync(path, flags);
    };
    (await import("node:module")).syncBuiltinESMExports();
    await scheduler.add("other", { every: "1h" });
    await scheduler.runNow("job");
    await new Promise((resolve) => scheduler.handle("job", resolve));
    say(await scheduler.remove("other"));
    await scheduler.close();
    say([...areSynced]);`,
    [
      FLAG,
      "--no-warnings",
      `--allow-fs-read=${REPOSITORY}`,
      `--allow-fs-read=${sandbox.store}`,
      `--allow-fs-write=${sandbox.store}`,
    ],
  );
  expect([lines, statSync(file).mode & 0o777]).toEqual([["true", "true"], 0o660]);
  expect(await sandbox.open().list()).toMatchObject([{ name: "job", lastRunAt: expect.any(Date) }]);
});
