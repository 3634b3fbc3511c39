import fs from "node:fs";
import { basename } from "node:path";

/**
 * Node's modules as the file engine needs them under fake timers. The files are real. But each call has ended by the next
 * microtask, the files' times come from the fake clock, and a watcher hears of a change at once. So the speed of the disk
 * cannot change a trace.
 */
export const nodeModules = {
  "node:fs": {
    ...fs,
    fsync(file, done) {
      fs.futimesSync(file, ...times());
      done(null);
    },
    writeFileSync(file, text) {
      fs.writeFileSync(file, text);
      if (typeof file === "string") fs.utimesSync(file, ...times());
    },
    statSync(path, options) {
      const stats = fs.statSync(path, options);
      if (stats && path === disk.directory) stats.mtimeMs = disk.changedAt;
      return stats;
    },
    watch(_directory, _options, listener) {
      disk.listeners.add(listener);
      const watcher = { on: () => watcher, close: () => disk.listeners.delete(listener) };
      return watcher;
    },
  },
  "node:fs/promises": {
    mkdir: async (path, options) => fs.mkdirSync(path, options),
    readdir: async (path) => fs.readdirSync(path).sort(),
    rename: async (from, to) => change(to, () => fs.renameSync(from, to)),
    rm: async (path) => change(path, () => fs.rmSync(path)),
  },
  "node:timers/promises": {
    setImmediate: () => new Promise((resolve) => process.nextTick(resolve)),
    setTimeout: (ms) => new Promise((resolve) => setTimeout(resolve, ms)),
  },
  "node:perf_hooks": {
    performance: { now: () => performance.now(), eventLoopUtilization: () => ({ active: 0 }) },
  },
};

const newDisk = (directory) => ({ directory, listeners: new Set(), changedAt: 0, writes: 0 });
let disk = newDisk("");

/** Starts a program's run on a `directory` that does not exist yet. */
export function resetDisk(directory) {
  fs.rmSync(directory, { recursive: true, force: true });
  disk = newDisk(directory);
}

/** Calls `write`, which changes the file at `path`, and tells the watchers. */
export function change(path, write) {
  write();
  disk.changedAt = uniqueTime();
  for (const listener of disk.listeners) listener("rename", basename(path));
}

/** Two writes in one fake millisecond still get different times, as they would on a disk. */
const uniqueTime = () => Date.now() + ++disk.writes / 100;

/** The access and modification times for a file that is being written, in seconds. */
const times = () => Array(2).fill(uniqueTime() / 1000);
