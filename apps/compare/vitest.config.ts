import { defineConfig } from "vitest/config";

// A test here is thousands of programs, and shrinking a failure takes thousands more.
export default defineConfig({ test: { maxWorkers: "100%", dir: "test", testTimeout: 1_800_000 } });
