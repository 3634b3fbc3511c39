import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { testTimeout: 30_000, typecheck: { enabled: true, tsconfig: "test/tsconfig.json" } },
});
