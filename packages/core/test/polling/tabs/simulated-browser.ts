import { AsyncLocalStorage } from "node:async_hooks";
import { vi } from "vitest";

const running = new AsyncLocalStorage();

/**
 * A browser for many tabs in one process, on fake timers. Each tab has its own page, and its own queue of tasks, which
 * stands still while it is blocked or frozen. Messages take a random time, in order for each sender. The globals answer
 * for whichever tab is running.
 */
export function simulatedBrowser({ random, longestDelay, hasStorage }) {
  const hostTimeout = setTimeout;
  const hostClear = clearTimeout;
  const channels = new Set();
  /** Each lock's queue, of which the first holds it. */
  const locks = new Map();
  const stored = new Map();
  const delay = () => 1 + random(longestDelay);

  class Page {
    document = Object.assign(new EventTarget(), { visibilityState: "visible" });
    window = new EventTarget();
    isAlive = true;
    #waiting = undefined;
    /** When the last message from each other page arrives. */
    #arrivals = new Map();

    get isRunning() {
      return this.isAlive && !this.#waiting;
    }
    run = (work) => running.run(this, work);
    task(work) {
      if (this.#waiting) this.#waiting.push(work);
      else if (this.isAlive) this.run(work);
    }
    deliver(sender, work) {
      const at = Math.max(performance.now() + delay(), this.#arrivals.get(sender) ?? 0);
      this.#arrivals.set(sender, at);
      hostTimeout(() => this.task(work), at - performance.now());
    }
    fire = (target, type) => this.run(() => this[target].dispatchEvent(new Event(type)));
    setHidden(hidden) {
      this.document.visibilityState = hidden ? "hidden" : "visible";
      this.fire("document", "visibilitychange");
    }
    stall() {
      this.#waiting = [];
    }
    async resume() {
      while (this.#waiting?.length && this.isAlive) {
        this.run(this.#waiting.shift());
        await vi.advanceTimersByTimeAsync(0);
      }
      this.#waiting = undefined;
    }
    crash() {
      this.isAlive = false;
      for (const channel of channels) if (channel.page === this) channels.delete(channel);
      for (const [name, queue] of locks)
        for (const entry of [...queue]) if (entry.page === this) release(name, entry);
    }
  }

  function release(name, entry) {
    const queue = locks.get(name);
    const place = queue.indexOf(entry);
    if (place >= 0) queue.splice(place, 1);
    if (place === 0) queue[0]?.grant();
  }

  const page = () => running.getStore();
  const globals = {
    setTimeout(callback, wait) {
      const owner = page();
      const timer = {
        id: hostTimeout(() => (owner ? owner.task(() => timer.cleared || callback()) : callback()), wait),
      };
      return timer;
    },
    clearTimeout: Object.assign(
      (timer) => {
        timer.cleared = true;
        hostClear(timer.id);
      },
      { clock: hostClear.clock },
    ),
    BroadcastChannel: class {
      page = page();
      constructor(name) {
        this.name = name;
        if (this.page.isAlive) channels.add(this);
      }
      postMessage(message) {
        if (!channels.has(this)) return;
        for (const other of channels) {
          if (other === this || other.name !== this.name) continue;
          const data = structuredClone(message);
          other.page.deliver(this.page, () => channels.has(other) && other.onmessage({ data }));
        }
      }
      close = () => channels.delete(this);
    },
    navigator: {
      onLine: true,
      locks: {
        query() {
          const held = [...locks].flatMap(([name, [first]]) => (first ? [{ name, mode: first.mode }] : []));
          return new Promise((resolve) => page().deliver(locks, () => resolve({ held })));
        },
        async request(name, { signal, mode }, hold) {
          const entry = { page: page(), mode };
          if (!entry.page.isAlive) return;
          if (!locks.has(name)) locks.set(name, []);
          try {
            await new Promise((resolve, reject) => {
              entry.grant = () => entry.page.deliver(locks, resolve);
              signal.addEventListener("abort", () => reject(signal.reason));
              if (locks.get(name).push(entry) === 1) entry.grant();
            });
            return await hold();
          } finally {
            release(name, entry);
          }
        },
      },
    },
    localStorage: hasStorage
      ? { getItem: (name) => stored.get(name) ?? null, setItem: stored.set.bind(stored) }
      : undefined,
    document: new Proxy({}, { get: (_, name) => bound(page().document, name) }),
    window: new Proxy({}, { get: (_, name) => bound(page().window, name) }),
  };
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  return { open: () => new Page(), stored };
}

const bound = (target, name) =>
  typeof target[name] === "function" ? target[name].bind(target) : target[name];
