import { resolve } from "node:path";
import type { Engine, Report, Session } from "../engine.ts";
import { demandText } from "../input.ts";
import { registered } from "../schedule.ts";
import { Runner } from "./runner.ts";
import { FileStore } from "./store.ts";

function openFiles(directory: string, report: Report): Session {
  const store = new FileStore(directory, report);
  const runners = new Map<string, Runner>();
  let closed = false;
  return {
    async register(job) {
      await store.update(job.name, (stored) => registered(stored, job));
      if (closed) return;
      const runner = runners.get(job.name) ?? new Runner(store, job.name, report);
      runners.set(job.name, runner);
      runner.assign(job);
    },
    list: () => store.list(),
    async remove(name) {
      const stored = await store.update(name, () => undefined);
      const runner = runners.get(name);
      runner?.assign(undefined);
      // Kept while its run is in progress, so that `close` waits for it.
      runner?.idle.then(() => {
        if (!runners.get(name)?.assigned) runners.delete(name);
      });
      return !!stored;
    },
    async close(drain) {
      closed = true;
      for (const runner of runners.values()) runner.close();
      if (drain) await Promise.all(Array.from(runners.values(), (runner) => runner.idle));
    },
  };
}

/** Keeps schedules in `directory`, which is made when needed. Safe for all the processes of one machine. */
export function fileEngine(directory: string): Engine {
  demandText(directory, "directory");
  const absolute = resolve(directory);
  return { open: (report) => openFiles(absolute, report) };
}
