import { defineConfig } from "tsdown";

export default defineConfig({
  entry: ["src/main.ts", "src/soak.ts", "src/chart.ts", "src/*/*workload.ts"],
  unbundle: true,
  root: "src",
  dts: false,
  logLevel: "warn",
});
