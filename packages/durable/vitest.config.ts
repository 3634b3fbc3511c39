import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { testTimeout: 90_000, maxConcurrency: 12, maxWorkers: 5, expect: { poll: { timeout: 30_000 } } },
});
