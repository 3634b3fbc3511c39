// Random programs of saves, polls and edits in one or more tabs, against a server that holds a list. Every change appends
// an item. A tab's own version of an item is a `draft`, so data with a draft in it was written by a tab and is no reply.

import fc from "fast-check";
import { expect, vi } from "vitest";
import { START } from "../../fake-time.ts";
import { fakePage } from "../page/fake-page.ts";
import { fakeTabs } from "../tabs/fake-tabs.ts";

/** Runs `runs` programs. Each tab is made from one of `libraries`, which have `Poller`, `IntervalPool` and `acrossTabs`. */
export async function checkSaves(libraries, runs) {
  const property = fc.asyncProperty(
    setUps,
    fc.array(steps, { maxLength: 25, size: "max" }),
    (setUp, program) => run(libraries, setUp, program),
  );
  await fc.assert(property, { seed: 38, numRuns: Number(process.env.TICKPOOL_MODEL_RUNS ?? runs) });
}

const LONGEST_SAVE = 6000;
const time = fc.constantFrom(0, 10, 50, 200, 700, LONGEST_SAVE / 2);
const setUps = fc.record({
  latency: fc.constantFrom(0, 5, 40),
  interval: fc.constantFrom(300, 1000, 20_000),
  startsLoaded: fc.boolean(),
  /** For each request in turn, how long it takes to reach the server, and how long its reply takes. */
  trips: fc.array(fc.tuple(fc.constantFrom(0, 20, 150), fc.constantFrom(0, 20, 400)), {
    minLength: 1,
    maxLength: 3,
  }),
});
const step = (weight, name, fields = {}) => ({
  weight,
  arbitrary: fc.record({
    name: fc.constant(name),
    tab: fc.nat(5),
    ...fields,
    thenWait: fc.constantFrom(undefined, 0, 5, 20, 50, 200, 1000),
  }),
});
const steps = fc.oneof(
  step(8, "save", { there: time, back: time, fails: fc.constantFrom(false, false, true) }),
  step(3, "watch"),
  step(2, "leave"),
  step(2, "setData"),
  step(2, "refresh"),
  step(1, "reset"),
  step(1, "toggleOutage"),
);

const pass = (ms) => vi.advanceTimersByTimeAsync(ms);
const later = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const countOf = (items, id) => items.filter((item) => item.id === id).length;

async function run(libraries, setUp, program) {
  vi.useFakeTimers({ now: START });
  // Tabs draw their ids, which break ties between them.
  let seed = 1;
  const random = vi.spyOn(Math, "random").mockImplementation(() => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  });
  fakePage();
  fakeTabs(setUp.latency);
  const stored = new Map();
  vi.stubGlobal("localStorage", { getItem: (name) => stored.get(name), setItem: stored.set.bind(stored) });
  const world = new World(libraries, setUp);
  try {
    if (setUp.startsLoaded) {
      for (const tab of world.tabs) world.watch(tab);
      await pass(1000);
    }
    for (const { name, tab, thenWait, ...fields } of program) {
      world[name](world.tabs[tab % world.tabs.length], fields);
      world.checkTabs();
      if (thenWait !== undefined) await pass(thenWait);
      world.checkTabs();
    }
    await world.finish();
    expect(world.faults.slice(0, 1)).toEqual([]);
  } finally {
    for (const { poller } of world.tabs) poller.clear();
    await pass(1000);
    random.mockRestore();
    vi.unstubAllGlobals();
    vi.useRealTimers();
  }
}

class World {
  faults = [];
  /** The server's list. */
  items = [{ id: "first" }];
  saves = [];
  isDown = false;
  requests = 0;
  edits = 0;

  constructor(libraries, setUp) {
    this.setUp = setUp;
    this.tabs = libraries.map(({ Poller, IntervalPool, acrossTabs }, number) => ({
      number,
      watches: [],
      poller: new Poller({
        pool: new IntervalPool(),
        share: libraries.length > 1 ? acrossTabs("app") : undefined,
        onError: (error) => this.faults.push(error),
      }),
    }));
  }

  async fetch() {
    const { trips } = this.setUp;
    const [there, back] = trips[this.requests++ % trips.length];
    const unanswered = this.saves.filter(({ status }) => status === "pending");
    const requestedAt = performance.now();
    const savesBefore = this.saves.length;
    await later(there);
    const overlapped = [...unanswered, ...this.saves.slice(savesBefore)];
    const reply = this.items.map(({ id }) => ({
      id,
      requestedAt,
      overlapsSave: overlapped.some((save) => save.id === id),
    }));
    const { isDown } = this;
    await later(back);
    if (isDown) throw new Error("The server is down");
    return reply;
  }

  // The steps.

  save(tab, { there, back, fails }) {
    // A release from before `mutate` only takes part in the other steps.
    if (!tab.poller.mutate) return;
    const id = `save ${this.saves.length}`;
    const save = { id, tab, fails, status: "pending" };
    const send = async () => {
      await later(there);
      if (!fails) this.items.push({ id });
      await later(back);
      save.status = "ending";
      save.answeredAt = performance.now();
      if (fails) throw new Error("Refused");
    };
    const end = (status) => () => {
      save.status = status;
      this.noteWrite(tab);
      this.checkTabs();
    };
    const optimisticData = (items) => {
      // The saves of a tab that overlap have one base.
      save.hasNoBase ??= !items || this.pendingIn(tab).some(({ hasNoBase }) => hasNoBase);
      return [...(items ?? []), { id, draft: tab.number }];
    };
    tab.poller.mutate("k", send, { optimisticData }).then(end("saved"), end("failed"));
    this.saves.push(save);
  }

  watch(tab) {
    const options = { key: "k", interval: this.setUp.interval, backoff: false, fetcher: () => this.fetch() };
    tab.watches.push(tab.poller.watch(options, ({ data }) => this.check(tab, data)));
  }

  leave(tab) {
    tab.watches.shift()?.();
  }

  /** Someone else adds an item, and a socket tells this tab. */
  setData(tab) {
    const id = `edit ${this.edits++}`;
    this.items.push({ id });
    this.noteWrite(tab);
    tab.poller.setData("k", (items = []) => [
      ...items.filter((item) => item.id !== id),
      { id, draft: tab.number },
    ]);
    if (!countOf(tab.poller.getState("k").data, id)) this.faults.push(`${id} does not show`);
  }

  refresh(tab) {
    void tab.poller.refresh("k");
  }

  reset(tab) {
    const now = performance.now();
    const heardAt = now + this.setUp.latency;
    for (const save of this.saves) {
      save.wasReset = true;
      save.droppedAt = Math.min(save.droppedAt ?? Infinity, save.tab === tab ? now : heardAt);
    }
    tab.poller.reset();
  }

  toggleOutage() {
    this.isDown = !this.isDown;
    this.hadOutage = true;
  }

  // The checks.

  /** Whether `to` comes before a message that was sent at `from` can have been answered. A nested fake timer takes 1 ms more. */
  isWithinRoundTrip(from, to) {
    return this.tabs.length > 1 && from <= to && to - from <= 2 * (this.setUp.latency + 1);
  }

  pendingIn(tab) {
    return this.saves.filter((save) => save.tab === tab && save.status === "pending" && !save.wasReset);
  }

  /** Call it at each `setData` and each end of a save. It marks the saves whose write may cross the echo of the last one. */
  noteWrite(tab) {
    if (this.pendingIn(tab).length) return;
    const now = performance.now();
    const crossesEcho = this.isWithinRoundTrip(tab.wroteAt, now);
    tab.wroteAt = now;
    for (const save of this.saves) if (save.tab === tab) save.crossesEcho ??= crossesEcho;
  }

  checkTabs() {
    for (const tab of this.tabs) this.check(tab, tab.poller.getState("k").data);
  }

  check(tab, items = []) {
    for (const save of this.saves) {
      const count = countOf(items, save.id);
      if (this.allowedCounts(save, tab, items).includes(count)) continue;
      const when = `At ${performance.now()} ms tab ${tab.number}`;
      this.faults.push(`${when} shows ${save.id} (${save.status}) ${count} times: ${JSON.stringify(items)}`);
    }
  }

  /** How many times `tab` may show a save's change, if `items` is what it shows. */
  allowedCounts(save, tab, items) {
    const now = performance.now();
    const isOwn = save.tab === tab;
    const isOnServer = countOf(this.items, save.id) > 0;
    const { droppedAt = Infinity } = save;
    if (save.status === "failed") return [0];
    if (!isOnServer && (!isOwn || now > droppedAt)) return [0];

    // Exception: a key with no data takes its first reply as the base. If that request and the save were on their way at
    // the same time, nothing says whether the reply has the change. If it has, the change shows twice until the refresh.
    const isInFirstReply =
      save.hasNoBase && items.some(({ id, overlapsSave }) => id === save.id && overlapsSave);
    if (isInFirstReply) return [1, 2];

    // Other tabs, and every tab after a reset, show the change once a write or a reply brings it.
    if (!isOwn || save.wasReset) return [0, 1];
    // The save has answered, and `mutate` is about to hear of it.
    if (save.status === "ending" && save.fails) return [0, 1];

    // Exception: a tab writes the whole list. One that wrote without having seen this change hides it until the next reply.
    const isOverwritten = items.some(({ draft }) => draft !== undefined && draft !== tab.number);
    if (save.status !== "pending" && isOverwritten) return [0, 1];

    // Exception: a leader that has yet to load the key sends each write back, in every release. A second write that
    // crosses this echo of the first is hidden until the next reply.
    const isBeforeLoad = items.length > 0 && items.every((item) => "draft" in item);
    if (save.crossesEcho && isBeforeLoad) return [0, 1];

    // Exception: tabs send ages, so another tab's request seems later by the time that the message took. A first request
    // that began just before the save answered is then taken to have the change, which is missing until the refresh.
    const seemsLater = items.some(({ requestedAt }) => this.isWithinRoundTrip(requestedAt, save.answeredAt));
    if (save.hasNoBase && seemsLater) return [0, 1];
    return [1];
  }

  async finish() {
    this.isDown = false;
    await pass(LONGEST_SAVE + 2000);
    this.checkTabs();
    // The refresh has replaced every draft, with no need of a poll. Only `setData` or an outage can undo a refresh.
    if (!this.edits && !this.hadOutage)
      for (const { poller, watches, number } of this.tabs)
        if (watches.length && poller.getState("k").data?.some((item) => "draft" in item))
          this.faults.push(`Tab ${number} was not refreshed`);

    for (const tab of this.tabs) this.watch(tab);
    await pass(2 * this.setUp.interval + 2000);
    for (const { poller } of this.tabs) {
      const shown = poller.getState("k").data?.map(({ overlapsSave: _, requestedAt: __, ...item }) => item);
      expect(shown).toEqual(this.items);
      expect(poller.inspect()[0].saves).toBeUndefined();
    }
  }
}
