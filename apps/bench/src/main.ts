import { cpus } from "node:os";
import {
  reportAdapters,
  reportBatches,
  reportComponents,
  reportKeys,
  reportLabels,
  reportOrdinary,
  reportTabs,
  reportTimers,
} from "./browser/report.ts";
import { reportDurable, reportInspect, reportScale } from "./durable/report.ts";
import { reportPolling } from "./polling/report.ts";
import { reportDistinct, reportDrift, reportOptions, reportPool } from "./pool/report.ts";
import { reportSizes } from "./sizes.ts";

const suites: Record<string, () => unknown> = {
  pool: reportPool,
  options: reportOptions,
  distinct: reportDistinct,
  drift: reportDrift,
  polling: reportPolling,
  sizes: reportSizes,
  durable: reportDurable,
  scale: reportScale,
  inspect: reportInspect,
  browser: reportComponents,
  tabs: reportTabs,
  batches: reportBatches,
  adapters: reportAdapters,
  ordinary: reportOrdinary,
  keys: reportKeys,
  labels: reportLabels,
  timers: reportTimers,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(suites);
const unknown = chosen.find((name) => !Object.hasOwn(suites, name));
if (unknown) {
  console.error(`suite must be one of ${Object.keys(suites).join(", ")}, got "${unknown}"`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of chosen) await suites[name]?.();
