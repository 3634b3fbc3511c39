import { later, rig } from "../rig.ts";

export const append =
  (item) =>
  (items = []) => [...items, item];

/** A poller whose key "k" is the list of `server`, which it polls every second. A reply takes 100 ms. */
export function listApp(options = {}, server = { items: ["a"], isDown: false }) {
  const app = rig(options);
  async function reply() {
    const items = [...server.items];
    await later(100);
    if (server.isDown) throw new Error("down");
    return items;
  }
  /** Returns each different list that the watcher is given, as text. */
  function show(watchOptions = {}) {
    const shown = [];
    app.watch({ interval: 1000, reply, ...watchOptions }, ({ data }) => {
      if (data && data.join("") !== shown.at(-1)) shown.push(data.join(""));
    });
    return shown;
  }
  /** Saves an item, which reaches the server after `there` ms. Resolves with "saved" or "refused", `back` ms after that. */
  function add(item, { there = 3000, back = 0, fails = false } = {}) {
    async function save() {
      await later(there);
      if (!fails) server.items.push(item);
      if (back) await later(back);
      if (fails) throw new Error("refused");
      return "saved";
    }
    return app.poller.mutate("k", save, { optimisticData: append(item) }).catch(({ message }) => message);
  }
  return { ...app, server, reply, show, add };
}
