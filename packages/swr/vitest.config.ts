import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    environment: "jsdom",
    testTimeout: 60_000,
    projects: [
      { extends: true, test: { name: "newest SWR" } },
      { extends: true, test: { name: "SWR 2.0.0", alias: { swr: "oldest-swr" }, env: { OLDEST: "1" } } },
    ],
  },
});
