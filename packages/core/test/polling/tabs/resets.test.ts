import fc from "fast-check";
import { beforeEach, expect, test, vi } from "vitest";
import { acrossTabs, hashKey } from "../../../src/polling/index.ts";
import { covers } from "../../../src/polling/key/hash.ts";
import { Generations } from "../../../src/polling/tabs/protocol/generations.ts";
import { settle, useFakeTime } from "../../fake-time.ts";
import { fakePage } from "../page/fake-page.ts";
import { refuse, rig } from "../rig.ts";
import { fakeTabs } from "./fake-tabs.ts";

useFakeTime();
let browser: ReturnType<typeof fakeTabs>;
let page: ReturnType<typeof fakePage>;
let stored: Map<string, string>;
beforeEach(() => {
  page = fakePage();
  browser = fakeTabs(20);
  stored = new Map();
  vi.stubGlobal("localStorage", {
    getItem: (name) => stored.get(name) ?? null,
    setItem: (name, text) => stored.set(name, text),
  });
});
const tab = () => rig({ share: acrossTabs("account-42") });
const STORAGES = [
  ["with storage", () => {}],
  ["without storage", () => vi.stubGlobal("localStorage", undefined)],
  ["with storage that is full", () => Object.assign(localStorage, { setItem: () => JSON.parse("{") })],
  ["with a damaged marker", () => Object.assign(localStorage, { getItem: () => '[["", "x"' })],
];

test.each(STORAGES)(
  "%s, a reset is sent before it returns, and an edit that crosses it brings nothing back",
  async (_, setUp) => {
    setUp();
    let user = "ann";
    const tabs = [tab(), tab()];
    for (const { watch } of tabs)
      await settle(watch({ reply: () => (user ? { user } : refuse(401)) }) && 500);
    user = undefined;
    browser.messages = 0;
    tabs[1].poller.reset();
    expect(browser.messages).toBe(1);
    for (const _ of [1, 2]) tabs[0].poller.setData("k", (data) => ({ ...data }));
    await settle(1000);
    expect(tabs.map(({ state }) => [state().status, state().data?.user])).toEqual(
      Array(2).fill(["error", undefined]),
    );
  },
);

test.each(STORAGES)("%s, old resets wipe nothing in or through a tab that opens later", async (_, setUp) => {
  setUp();
  const tabs = [tab(), tab()];
  for (const { watch } of tabs) await settle(watch() && 500);
  for (const { poller } of tabs) poller.reset();
  await settle(5000);
  const before = tabs.map(({ state }) => state());
  const third = tab();
  third.poller.setData("seed", "mine");
  third.watch();
  await settle(1000);
  expect([...tabs, third].map(({ state }) => state())).toEqual([...before, before[0]]);
  expect(third.state("seed").data).toBe("mine");
});

test.each(STORAGES.slice(0, 2))(
  "%s, a new tab's reset counts after the clock has been set back",
  async (_, setUp) => {
    setUp();
    const first = tab();
    first.poller.reset();
    first.poller.setData("k", "ann");
    await settle(1000);
    vi.setSystemTime(Date.now() - 3_600_000);
    tab().poller.reset();
    await settle(100);
    expect(first.state().data).toBeUndefined();
  },
);

test.each([
  [1, "news"],
  [150, undefined],
])(
  "a tab that was frozen during %d resets of other keys as well, and thaws alone, has forgotten at once",
  async (count, news) => {
    const frozen = tab();
    frozen.poller.setData(["secret", 1], "ann's");
    frozen.poller.setData("news", "news");
    await settle(1000);
    page.fire("pagehide");
    const other = tab();
    other.poller.reset("secret");
    for (let n = 0; n < count; n++) other.poller.reset([n]);
    await settle(1000);
    page.fire("pageshow");
    expect([frozen.state(["secret", 1]).data, frozen.state("news").data]).toEqual([undefined, news]);
    expect(JSON.stringify([...stored])).toSatisfy(
      (text) => !/secret|ann's|account/.test(text) && text.length < 5000,
    );
  },
);

test("a tab that hears of many resets forgets only what they cover", async () => {
  const [a, b] = [tab(), tab()];
  a.poller.setData("news", "news");
  for (let n = 0; n < 250; n++) await settle(1).then(() => b.poller.reset([n]));
  await settle(100);
  expect(a.state("news").data).toBe("news");
});

test("without storage, a request between two resets of one millisecond is dropped", async () => {
  vi.stubGlobal("localStorage", undefined);
  let user = "ann";
  const [a, b] = [tab(), tab()];
  a.watch({ reply: () => user });
  await settle(500);
  a.poller.reset();
  user = "bob";
  b.poller.reset();
  await settle(500);
  expect(a.state().data).toBe("bob");
});

test("the marker outlasts a sign-out's localStorage.clear()", async () => {
  tab().poller.reset();
  stored.clear();
  await settle();
  expect(stored.size).toBe(1);
});

test("a reset also reaches tabs that cannot lock", async () => {
  navigator.locks = undefined;
  const [a, b] = [tab(), tab()];
  a.watch();
  await settle(100);
  b.poller.reset();
  await settle(100);
  expect(a.state().data).toBe(2);
});

test("a generation is of exactly the keys that its prefix covers", () => {
  const part = fc.constantFrom("a", "a,b", '"]', "", 1, 12, [1], [1, 2], [], { a: 1, b: 2 });
  const key = fc.oneof(fc.constantFrom("a", "a,b", ""), fc.array(part, { maxLength: 3 })).map(hashKey);
  const property = fc.property(key, key, (prefix, hash) => {
    const generations = new Generations();
    expect(generations.merge([generations.begin(prefix, 0, 1)])(hash)).toBe(covers(prefix, hash));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
