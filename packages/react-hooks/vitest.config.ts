import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const react18 = fileURLToPath(new URL("test/react-18/node_modules/", import.meta.url));

// West of UTC and with daylight saving, so that a local day is never a UTC one.
process.env.TZ = "America/Los_Angeles";

export default defineConfig({
  test: {
    environment: "jsdom",
    isolate: false,
    setupFiles: "test/fresh-modules.ts",
    testTimeout: 30_000,
    projects: [
      {
        extends: true,
        test: {
          name: "React 19",
          env: { REACT: "19" },
        },
      },
      {
        extends: true,
        test: {
          name: "React 18",
          env: { REACT: "18" },
          alias: { react: `${react18}react`, "react-dom": `${react18}react-dom` },
        },
      },
    ],
  },
});
