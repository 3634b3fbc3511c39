import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const react18 = fileURLToPath(new URL("../react-hooks/test/react-18/node_modules/", import.meta.url));
const onReact18 = Object.fromEntries(["react", "react-dom", "swr"].map((name) => [name, react18 + name]));

export default defineConfig({
  test: {
    environment: "jsdom",
    isolate: false,
    setupFiles: "test/fresh-modules.ts",
    testTimeout: 60_000,
    projects: [
      { extends: true, test: { name: "newest SWR" } },
      {
        extends: true,
        test: {
          name: "SWR 2.0.0",
          exclude: ["test/{differential,screens}.test.tsx", "node_modules"],
          alias: { swr: "oldest-swr" },
          env: { OLDEST: "1" },
        },
      },
      {
        extends: true,
        test: {
          name: "React 18",
          alias: onReact18,
          include: ["test/{no-harm,left-to-swr,deduping}.test.tsx"],
        },
      },
    ],
  },
});
