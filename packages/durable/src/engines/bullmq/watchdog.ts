import { IntervalPool } from "@tickpool/core";
import type Redis from "ioredis";
import type { Report } from "../../dispatch/engine.ts";

/** Silence is counted in samples and not by the clock, so that a blocked event loop is not taken for a dead connection. */
const SAMPLE_EVERY = 3000;
const SILENT_SAMPLES = 4;

const pool = /* @__PURE__ */ new IntervalPool({ unref: true });

/**
 * Replaces a connection that is open but has stopped answering, as when a NAT or a load balancer has dropped it. TCP
 * would take many minutes to notice, or never. Silence counts only while a command is pending, and the idle check sends
 * one regularly. Returns a function that stops the watchdog.
 */
export function replaceWhenDead(redis: Redis, report: Report): () => void {
  let bytesRead = -1;
  let silentSamples = 0;
  return pool.run(SAMPLE_EVERY, () => {
    const { stream, commandQueue } = redis;
    const isSilent =
      !!stream && !stream.destroyed && commandQueue.length > 0 && stream.bytesRead === bytesRead;
    bytesRead = stream?.bytesRead ?? -1;
    silentSamples = isSilent ? silentSamples + 1 : 0;
    if (silentSamples < SILENT_SAMPLES) return;
    silentSamples = 0;
    report(
      new Error(
        `Redis has not answered for ${(SILENT_SAMPLES * SAMPLE_EVERY) / 1000} s, so the connection is being replaced`,
      ),
    );
    stream.destroy();
  });
}
