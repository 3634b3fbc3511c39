import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    dir: "packed",
    exclude: ["**/fixtures"],
    globalSetup: "packed/pack.ts",
    testTimeout: 600_000,
    hookTimeout: 600_000,
    maxWorkers: 2,
    expect: { poll: { timeout: 60_000 } },
  },
});
