import { fileURLToPath } from "node:url";
import react from "@vitejs/plugin-react";
import type { Plugin } from "vite";
import { defineConfig } from "vitest/config";
import { chosenPort } from "./src/server/port.ts";

const packages = fileURLToPath(new URL("../../packages", import.meta.url));

/** For `npm run dev`: the packages' sources in place of their builds, and the API beside the page. */
const fromSource: Plugin = {
  name: "tickpool-from-source",
  apply: (_, { command, mode }) => command === "serve" && mode !== "test",
  config: () => ({
    resolve: {
      alias: [{ find: /^@tickpool\/([\w-]+)(\/\w+)?$/, replacement: `${packages}/$1/src$2/index.ts` }],
      dedupe: ["react"],
    },
  }),
  async configureServer(server) {
    const { serve } = await server.ssrLoadModule("/src/server/http.ts");
    const routes = (await server.ssrLoadModule("/src/server/routes.ts")).apiRoutes();
    server.middlewares.use((request, response, next) => serve(routes, request, response, next));
  },
};

export default defineConfig({
  plugins: [react(), fromSource],
  server: { host: "127.0.0.1", port: chosenPort() },
  build: { outDir: "dist/client" },
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    fileParallelism: false,
    expect: { poll: { timeout: 20_000 } },
  },
});
