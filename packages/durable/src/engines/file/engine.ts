import { resolve } from "node:path";
import { checkText } from "@tickpool/core/internal";
import { Dispatcher } from "../../dispatch/dispatcher.ts";
import type { Engine } from "../../dispatch/engine.ts";
import { checkLength, LONGEST } from "../../schedule/limits.ts";
import { FileStore } from "./store.ts";

/**
 * Keeps schedules in `directory`, which is made when needed. A relative one is relative to the working directory. Safe
 * for all the processes of one machine.
 */
export function fileEngine(directory: string): Engine {
  checkText(directory, "directory");
  checkLength(directory, "directory", LONGEST.directory);
  const absolute = resolve(directory);
  return { open: (report) => new Dispatcher(new FileStore(absolute, report), report) };
}
