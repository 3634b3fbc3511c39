import { describe, expect, test, vi } from "vitest";
import { pollUntil } from "../../../src/polling/index.ts";
import { settle, useFakeTime } from "../../fake-time.ts";
import { later, MINUTE } from "../rig.ts";
import { append, listApp } from "./list-app.ts";

useFakeTime();
const never = () => new Promise(() => {});

async function loadedApp(options) {
  const app = listApp(options);
  const shown = app.show();
  await settle(500);
  return { ...app, shown };
}

describe("a save", () => {
  test("stays through the polls that it outlasts, for every watcher", async () => {
    const { poller, server, show, shown, starts } = await loadedApp();
    const second = show();
    const save = () => later(3000).then(() => (server.items = ["b"]));
    const saving = poller.mutate("k", save, { optimisticData: ["b"] });
    const late = show();
    await settle(5000);
    expect([shown, second, late]).toEqual([["a", "b"], ["a", "b"], ["b"]]);
    expect(starts.slice(0, 5)).toEqual([0, 1, 2, 3, 3.5]);
    expect(await saving).toBe(server.items);
  });

  test("that fails while the server is down is taken back at once, and the polls' error shows", async () => {
    const { server, add, state, shown } = await loadedApp();
    server.isDown = true;
    const saving = add("b", { fails: true });
    await settle(550);
    expect(state()).toMatchObject({ data: ["a", "b"], isFetching: true });
    await settle(2449);
    expect(state()).toMatchObject({ data: ["a", "b"], status: "error", error: { message: "down" } });
    await settle(1);
    expect(state()).toMatchObject({ data: ["a"], status: "error", error: { message: "down" } });
    expect(await saving).toBe("refused");
    await settle(10 * MINUTE);
    expect(shown).toEqual(["a", "ab", "a"]);
  });

  test("shows once when a poll sees it before it has answered", async () => {
    const { add, shown } = await loadedApp();
    add("b", { there: 10, back: 3000 });
    await settle(5000);
    expect(shown).toEqual(["a", "ab"]);
  });

  test("that fails takes back only its own change", async () => {
    const { add, shown } = await loadedApp();
    add("b", { there: 1000, fails: true });
    add("c");
    await settle(1000);
    expect(shown).toEqual(["a", "ab", "abc", "ac"]);
    await settle(5000);
    expect(shown).toHaveLength(4);
  });

  test("that ends last has the key written and refreshed, and does not wait for the reply", async () => {
    const { add, server, starts, state, shown } = await loadedApp();
    add("b", { there: 100 });
    const ended = vi.fn();
    add("c", { there: 200 }).then(ended);
    server.items.push("x");
    await settle(200);
    expect(ended).toHaveBeenCalledWith("saved");
    expect(starts).toEqual([0, 0.7]);
    expect(state()).toMatchObject({ data: ["a", "b", "c"], updatedAt: Date.now(), isFetching: true });
    await settle(100);
    expect(shown).toEqual(["a", "ab", "abc", "axbc"]);
  });

  test("with no optimisticData holds the data, and then shows the newest reply", async () => {
    const { poller, server, state, starts } = await loadedApp();
    poller.mutate("k", () => later(1000));
    server.items.push("x");
    await settle(999);
    expect(state().data).toEqual(["a"]);
    await settle(1);
    expect([state().data, starts]).toEqual([
      ["a", "x"],
      [0, 1, 1.5],
    ]);
  });

  test("that never settles freezes the data, and inspect counts it", async () => {
    const { poller, server, add, state } = await loadedApp();
    expect(poller.inspect()[0]).not.toHaveProperty("saves");
    poller.mutate("k", never);
    add("b");
    server.items.push("x");
    expect(poller.inspect()).toMatchObject([{ saves: 2, state: { data: ["a", "b"] } }]);
    await settle(MINUTE);
    expect(poller.inspect()).toMatchObject([{ saves: 1, state: { data: ["a", "b"] } }]);
    expect(state()).toBe(state());
  });

  test("holds a key that nobody watches, and keepFor counts from its end", async () => {
    const { poller, add, state } = listApp({ keepFor: 1000 });
    poller.setData("k", ["a"]);
    add("b");
    await settle(3999);
    expect(state().data).toEqual(["a", "b"]);
    expect(poller.inspect()[0]).not.toHaveProperty("saves");
    await settle(2);
    expect(poller.inspect()).toEqual([]);
  });
});

describe("a key with no data", () => {
  test("takes its first reply as the base, and no later one", async () => {
    const { show, add, server, state } = listApp();
    const shown = show();
    add("b");
    expect(state()).toMatchObject({ status: "success", data: ["b"] });
    server.items.push("x");
    await settle(2900);
    expect(shown).toEqual(["b", "ab"]);
  });

  test("is pending again when its only save fails", async () => {
    const { add, state } = listApp();
    add("b", { fails: true });
    await settle(3000);
    expect(state()).toMatchObject({ status: "pending", data: undefined });
  });

  test("is still fetched after a save", async () => {
    const { add, show } = listApp();
    add("b");
    await settle(3000);
    const shown = show({ interval: null });
    await settle(100);
    expect(shown).toEqual(["b", "ab"]);
  });

  test.each(["before", "after"])(
    "shows a save once that ends just %s its first request begins",
    async (order) => {
      const { poller, server, show, add, state } = listApp();
      add("b");
      if (order === "after") show();
      await poller.mutate("k", () => server.items.push("c"), { optimisticData: append("c") });
      if (order === "before") show();
      await settle(100);
      expect(state().data.toSorted()).toEqual(["a", "b", "c"]);
    },
  );
});

describe("while a save is on its way", () => {
  test("setData is one more change on top, which stays when the save fails", async () => {
    const { poller, add, shown } = await loadedApp();
    add("b", { fails: true });
    poller.setData("k", append("x"));
    poller.setData("k", () => undefined);
    await settle(3000);
    expect(shown).toEqual(["a", "ab", "abx", "ax"]);
  });

  test("a value from setData covers the changes before it, and not those after it", async () => {
    const { poller, add, shown } = await loadedApp();
    add("b", { there: 1000, fails: true });
    poller.setData("k", ["x"]);
    add("c");
    await settle(3000);
    expect(shown).toEqual(["a", "ab", "x", "xc"]);
  });

  test("interval functions and pollUntil do not see the change", async () => {
    const { poller, add, show, reply } = await loadedApp();
    const seen = new Set();
    add("b", { fails: true });
    show({ interval: ({ data }) => seen.add(data.join("")) && 1000 });
    const until = (items) => seen.add(items.join("")) && performance.now() > 2000;
    const waiting = pollUntil({ poller, key: "k", interval: 1000, fetcher: reply, until });
    await settle(2900);
    expect([await waiting, [...seen]]).toEqual([["a"], ["a"]]);
  });

  test("a loop gets the change, and its taking back", async () => {
    const { poller, add, reply } = listApp();
    const turns = [];
    void (async () => {
      for await (const { data } of poller.iterate({ key: "k", interval: MINUTE, fetcher: reply }))
        turns.push(data.join(""));
    })();
    await settle(500);
    add("b", { fails: true });
    await settle(2000);
    expect(turns).toEqual(["a", "ab"]);
    await settle(2000);
    expect([turns.lastIndexOf("ab"), turns.at(-1)]).toEqual([1, "a"]);
  });

  test.each(["reset", "clear"])("%s drops the change, and the save then writes nothing", async (method) => {
    const { poller, add, state, show, starts } = listApp();
    show({ interval: null });
    await settle(500);
    const saving = add("b");
    poller[method]();
    expect(state().data).toBeUndefined();
    await settle(1000);
    const [before, requests] = [state(), starts.length];
    await settle(5000);
    expect(await saving).toBe("saved");
    expect(state()).toBe(before);
    expect(starts).toHaveLength(requests);
  });

  test("a save from before a reset does not end those from after it", async () => {
    const { poller, add, shown } = await loadedApp();
    add("b", { there: 1000, fails: true });
    poller.reset();
    add("c");
    await settle(2000);
    expect(shown).toEqual(["a", "ab", "c", "ac"]);
    expect(poller.inspect()[0].saves).toBe(1);
  });
});

describe.each([
  ["shows", 0],
  ["is taken back", 1],
])("when a change %s, a listener may call", (_, turn) => {
  async function run(act) {
    const app = await loadedApp();
    const awaited = ["ab", "a"].slice(0, turn + 1);
    app.watch({ interval: 1000, reply: app.reply }, ({ data }) => {
      if (!awaited.length || data?.join("") !== awaited[0]) return;
      awaited.shift();
      if (!awaited.length) act(app);
    });
    const last = vi.fn();
    app.watch({ interval: 1000, reply: app.reply }, last);
    app.add("b", { there: 1000, fails: true });
    await settle(1000);
    expect(last.mock.lastCall[0]).toBe(app.state());
    return app;
  }

  test("mutate", async () => {
    const { poller, state, shown } = await run(({ add }) => add("c"));
    expect([state().data, poller.inspect()[0].saves]).toEqual([["a", "c"], 1]);
    const count = shown.length;
    await settle(5000);
    expect(shown.slice(count - 1)).toEqual(["ac"]);
  });

  test("setData", async () => {
    const { state } = await run(({ poller }) => poller.setData("k", append("x")));
    expect(state().data).toEqual(["a", "x"]);
  });

  test("reset", async () => {
    const { state } = await run(({ poller, server }) => {
      server.isDown = true;
      poller.reset();
    });
    expect(state().data).toBeUndefined();
  });
});

describe("mistakes", () => {
  test.each([
    [[undefined, never], /key/],
    [["k", Promise.resolve()], /save must be a function/],
    [["k", never, "b"], /options/],
  ])("mutate(...%j) throws at the call", (args, message) => {
    const { poller } = listApp();
    expect(() => poller.mutate(...args)).toThrow(message);
    expect(poller.inspect()).toEqual([]);
  });

  test("a misspelt option throws at the call", () => {
    const { poller } = listApp();
    expect(() => poller.mutate("k", never, { optimisticdata: 1 })).toThrow(/optimisticdata/);
  });

  test.each([0, 1])(
    "beside %i saves, an updater that throws rejects, and nothing is saved or changed",
    async (others) => {
      const { poller, add } = await loadedApp();
      if (others) add("b");
      const before = poller.inspect();
      const save = vi.fn();
      await expect(poller.mutate("k", save, { optimisticData: () => JSON.parse("{") })).rejects.toThrow(
        SyntaxError,
      );
      expect(save).not.toHaveBeenCalled();
      expect(poller.inspect()).toEqual(before);
    },
  );

  test("an updater that throws when it is called again is reported and left out", async () => {
    const { poller, add, state, onError } = await loadedApp();
    add("b", { there: 1000, fails: true });
    poller.mutate("k", never, { optimisticData: (items) => [items[0], items[1].toUpperCase()] });
    add("c");
    await settle(1000);
    expect(state().data).toEqual(["a", "c"]);
    expect(onError.mock.calls).toEqual([[expect.any(TypeError), { key: "k" }]]);
  });

  test("a save that throws at once rejects, and its change is taken back", async () => {
    const { poller, shown } = await loadedApp();
    await expect(poller.mutate("k", () => JSON.parse("{"), { optimisticData: ["b"] })).rejects.toThrow(
      SyntaxError,
    );
    expect(shown).toEqual(["a", "b", "a"]);
  });
});
