import { cpus, freemem, loadavg, totalmem } from "node:os";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { defaultPool } from "@tickpool/core";
import type { HostSample } from "../api.ts";

const KEPT = 60;
const RESOLUTION = 10;

/** An array that gains `sample()` every second, and keeps the last minute. All such arrays share one timer. */
export function everySecond<T>(sample: () => T): Array<T & { at: number }> {
  const history: Array<T & { at: number }> = [];
  defaultPool.run({ seconds: 1 }, () => {
    if (history.push({ ...sample(), at: Date.now() }) > KEPT) history.shift();
  });
  return history;
}

function cpuTimes(): { busy: number; all: number } {
  const sum = { busy: 0, all: 0 };
  for (const { times } of cpus()) {
    const busy = times.user + times.nice + times.sys + times.irq;
    sum.busy += busy;
    sum.all += busy + times.idle;
  }
  return sum;
}

export function sampleHost(): HostSample[] {
  const loop = monitorEventLoopDelay({ resolution: RESOLUTION });
  loop.enable();
  let before = cpuTimes();
  return everySecond(() => {
    const now = cpuTimes();
    const cpu = (100 * (now.busy - before.busy)) / (now.all - before.all || 1);
    // The histogram holds the gaps between its own ticks, so its resolution is no delay.
    const loopDelay = Math.max(0, loop.max / 1e6 - RESOLUTION);
    before = now;
    loop.reset();
    return { cpu, loopDelay, memory: 100 * (1 - freemem() / totalmem()), load: loadavg()[0] ?? 0 };
  });
}
