import { vi } from "vitest";

/**
 * Stands in for a browser's `BroadcastChannel` and Web Locks, so that pollers in one process can be tabs. Every
 * delivery and grant is a task of its own, `latency` milliseconds later.
 */
export function fakeTabs(latency = 0) {
  const channels = new Set();
  const queues = new Map();
  const browser = {
    channels,
    messages: 0,
    heldLocks: () => [...queues].filter(([, queue]) => queue.length).map(([name]) => name),
  };

  class Channel {
    constructor(name) {
      this.name = name;
      channels.add(this);
    }
    postMessage(message) {
      const sent = structuredClone(message);
      browser.messages++;
      for (const other of channels) {
        if (other === this || other.name !== this.name) continue;
        setTimeout(() => channels.has(other) && other.onmessage({ data: structuredClone(sent) }), latency);
      }
    }
    close() {
      channels.delete(this);
    }
  }

  const locks = {
    query: async () => ({ held: browser.heldLocks().map((name) => ({ name })) }),
    async request(name, { signal }, hold) {
      if (!queues.has(name)) queues.set(name, []);
      const queue = queues.get(name);
      let entry: unknown;
      try {
        await new Promise((resolve, reject) => {
          entry = () => setTimeout(resolve, latency);
          signal?.addEventListener("abort", () => reject(signal.reason));
          if (queue.push(entry) === 1) entry();
        });
        return await hold();
      } finally {
        const place = queue.indexOf(entry);
        queue.splice(place, 1);
        if (place === 0) queue[0]?.();
      }
    },
  };
  vi.stubGlobal("BroadcastChannel", Channel);
  vi.stubGlobal("navigator", Object.assign(globalThis.navigator ?? {}, { locks }));
  return browser;
}
