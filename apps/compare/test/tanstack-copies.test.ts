// An app can hold copies of two releases of the adapter, and give both its one `timeoutManager`.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { ROOT } from "./harness/sources.ts";
import { newPeer } from "./tanstack-peer.ts";

/** Bundles the adapter in `folder` with the core beside it. Returns a function that makes a new copy. */
function bundle(folder) {
  const source = execFileSync(
    join(import.meta.dirname, "../node_modules/.bin/esbuild"),
    [
      join(folder, "packages/tanstack-query/src/index.ts"),
      "--bundle",
      "--format=cjs",
      "--platform=node",
      "--log-level=error",
      `--tsconfig=${join(folder, "packages/tsconfig.json")}`,
    ],
    { encoding: "utf8", env: { ...process.env, NODE_PATH: join(ROOT, "packages/core/node_modules") } },
  );
  const run = compileFunction(source, ["module"]);
  return () => {
    const module = {};
    run(module);
    return module.exports;
  };
}

function bundleRelease(commit) {
  const folder = mkdtempSync(join(tmpdir(), "tickpool-release-"));
  try {
    const paths = [
      "tsconfig.base.json",
      "packages/tsconfig.json",
      "packages/core",
      "packages/tanstack-query",
    ];
    const archive = execFileSync("git", ["archive", commit, ...paths], { cwd: ROOT, maxBuffer: 2 ** 28 });
    execFileSync("tar", ["-x", "-C", folder], { input: archive });
    return bundle(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const newCurrent = bundle(ROOT);
const pass = (ms) => vi.advanceTimersByTimeAsync(ms);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

describe.each([
  ["0.3.0", "36dd557"],
  ["0.4.0", "20f0435"],
  ["0.5.0", "4a13ef0"],
])("beside a copy of %s", (_, commit) => {
  const newReleased = bundleRelease(commit);

  test.each(["first", "last"])("that is called %s, polls go on, meet, are held and stop", async (order) => {
    const { timeoutManager, notifyManager, QueryClient, QueryObserver } = newPeer();
    const queryClient = new QueryClient();
    const calls = [
      () => newReleased().poolQueryTimers({ timeoutManager, notifyManager }),
      () => newCurrent().poolQueryTimers({ timeoutManager, notifyManager, queryClient }),
    ];
    if (order === "last") calls.reverse();
    const start = Date.now();
    function watch(latency) {
      const [starts, told] = [[], []];
      const observer = new QueryObserver(queryClient, {
        queryKey: [latency],
        queryFn() {
          const count = starts.push(Date.now() - start);
          return new Promise((resolve) => setTimeout(resolve, latency, count));
        },
        initialData: 0,
        staleTime: Infinity,
        gcTime: Infinity,
        refetchInterval: 5000,
        notifyOnChangeProps: ["data"],
      });
      const leave = observer.subscribe(notifyManager.batchCalls(() => told.push(Date.now() - start)));
      return { starts, told, leave };
    }

    calls[0]();
    const [fast, gone] = [watch(10), watch(20)];
    const onTimeout = vi.fn();
    const [, cleared] = ["kept", "cleared"].map((name) =>
      timeoutManager.setTimeout(() => onTimeout(name), 2000),
    );
    await pass(1000);
    calls[1]();
    const slow = watch(100);
    gone.leave();
    timeoutManager.clearTimeout(cleared);
    await pass(21_000);
    for (const { leave } of [fast, slow]) leave();
    await pass(20_000);

    expect([fast, slow, gone].map(({ starts }) => starts.length)).toEqual([4, 4, 0]);
    expect([fast.starts.at(-1), fast.told.at(-1)]).toEqual([slow.starts.at(-1), slow.told.at(-1)]);
    expect(onTimeout.mock.calls).toEqual([["kept"]]);
    expect(queryClient.getDefaultOptions()).toEqual({});
    expect(vi.getTimerCount()).toBe(0);
  });
});
