import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { IntervalPool, slowWhenIdle } from "../../src/index.ts";
import { acrossTabs, Poller } from "../../src/polling/index.ts";
import { START, settle, useFakeTime } from "../fake-time.ts";
import { fakePage } from "./page/fake-page.ts";
import { fakeTabs } from "./tabs/fake-tabs.ts";

useFakeTime();

/** The `verify` script runs in the mode "full". */
const RUNS = Number(process.env.TICKPOOL_MODEL_RUNS ?? (import.meta.env.MODE === "full" ? 300 : 60));
const RETRY_AFTER = 100_000;
const REPLY = 200;
const IDLE = { after: 25_000, interval: 100_000 };
/** How long the tabs may take to agree on something. Every step is followed by this much time. */
const SYNC_TIME = 30;
const isPending = ({ poller }) => poller.getState("k").status === "pending";

/**
 * One key on one to three pollers, with a server that can fail. It does not say when each request must go out, only
 * what must hold whenever one does, and at every moment in between.
 */
class World {
  page = fakePage();
  hidden = false;
  offline = false;
  /** A tab that starts offline and is handed data tries the network before it believes that. */
  unsure = false;
  mode = "healthy";
  /** Replies carry the number of edits before their request. A lower number than the present one is old data. */
  edits = 0;
  slept = 0;
  /** The last request, whether the program has asked for the next, and when the key was last set or became active. */
  last = undefined;
  forced = true;
  editedAt = -Infinity;
  activeSince = 0;
  wokeAt = -Infinity;
  /**
   * The time of the last arrival whose `maxAge` may call for a request, and the failed attempts of the present request.
   */
  arrivedAt = -Infinity;
  attempts = 0;
  /** The last input, on the timers' clock, and in the world's time when it ended idleness. */
  inputAt = performance.now();
  idleEndedAt = -Infinity;
  /** While a refresh is pending, how many requests it has had. */
  refreshRequests = undefined;
  faults = [];

  constructor(count, { interval, maxAge, retries, slows }) {
    Object.assign(this, { interval, maxAge, retries });
    this.endSlowing = slows ? slowWhenIdle(IDLE) : undefined;
    fakeTabs(1);
    this.tabs = Array.from({ length: count }, () => ({
      poller: new Poller({
        pool: new IntervalPool(),
        share: count > 1 ? acrossTabs("model") : undefined,
        keepFor: Infinity,
        defaults: { maxAge, retries },
      }),
      leaves: [],
    }));
  }

  now = () => performance.now() + this.slept;
  watching = () => this.tabs.filter(({ leaves }) => leaves.length);
  active = () => this.watching().length > 0 && !this.hidden && !this.offline;
  idleFor = () => (this.endSlowing && !this.hidden ? performance.now() - this.inputAt - IDLE.after : -1);
  /** The interval that applies now. */
  rate = () => (this.idleFor() >= 0 ? Math.max(this.interval, IDLE.interval) : this.interval);
  rule = (holds, text) => holds || this.faults.push(`${text}, at ${this.now()}`);

  isRetrying = () =>
    this.last?.mode === "failing" && this.attempts < this.retries && !this.last.signal.aborted;

  fetcher = ({ signal }) => {
    const { last, edits, mode } = this;
    const interval = this.idleFor() > SYNC_TIME ? this.rate() : this.interval;
    const now = this.now();
    const isRetry = !this.forced && this.isRetrying();
    this.attempts = isRetry ? this.attempts + 1 : 0;
    if (isRetry) this.rule(now - last.endedAt >= 1000 * 2 ** (this.attempts - 1), "an attempt came too soon");
    else if (!this.forced && !last.signal.aborted) {
      this.rule(last.endedAt !== undefined, "requests overlapped");
      this.rule(this.active() || this.unsure, "a request went out while paused");
      const isForArrival = now - this.arrivedAt <= SYNC_TIME && now - last.endedAt >= this.maxAge;
      if (last.mode === "healthy" && !isForArrival)
        this.rule(now - last.at >= interval / 2 - SYNC_TIME, "a request came too soon");
      if (last.mode === "busy")
        this.rule(now - last.endedAt >= RETRY_AFTER - SYNC_TIME, "retryAfter was cut short");
    }
    const request = { at: now, signal, mode };
    // A refresh that is made again, because it crossed another tab's edit, outlasts later edits.
    const isRepeatedRefresh = this.refreshRequests !== undefined && this.refreshRequests++ > 0;
    const mayOutlastEdits = isRepeatedRefresh && this.tabs.length > 1;
    this.last = request;
    this.forced = false;
    return new Promise((resolve, reject) =>
      setTimeout(() => {
        request.endedAt = this.now();
        if (mode === "healthy" && this.offline) request.mode = "failing";
        if (!signal.aborted && !this.isRetrying()) this.refreshRequests = undefined;
        // Data was set during a request that replaces a first load, so the key is fetched once more.
        const isOvertaken = edits !== this.edits && !signal.aborted;
        if (isOvertaken && request.mode === "healthy") this.forced = true;
        if (request.mode === "healthy")
          resolve({ edits: mayOutlastEdits && !signal.aborted ? this.edits : edits, at: now });
        else reject({ mode: request.mode });
      }, REPLY),
    );
  };

  /** Runs something that may make the key active. */
  change(act, arrives) {
    const before = this.active();
    const { last } = this;
    if (arrives) this.arrivedAt = this.now();
    act();
    if (!before && this.active()) this.activeSince = this.now();
    if (arrives && this.active()) this.expectFresh(last);
  }

  /** After an arrival, a request must follow if the good data is older than `maxAge`. */
  expectFresh(last) {
    const isTooOld =
      last?.mode === "healthy" &&
      this.now() - Math.max(last.endedAt, this.editedAt) > this.maxAge + SYNC_TIME;
    if (isTooOld && !this.unsure) this.owed = { after: last, why: "an arrival left old data" };
  }

  join(tab) {
    const { interval, fetcher } = this;
    const retryAfter = ({ error }) => (error.mode === "busy" ? RETRY_AFTER : undefined);
    // Tabs that do not watch hear of no requests, so the key's history is lost when the last watching tab leaves.
    if (this.tabs.length > 1 && !this.watching().length) this.forced = true;
    this.unsure ||= this.offline && this.tabs.length > 1;
    this.change(() => tab.leaves.push(undefined), true);
    tab.leaves[tab.leaves.length - 1] = tab.poller.watch(
      { key: "k", interval, fetcher, retryAfter, timeout: Infinity },
      () => {},
    );
  }
  leave = (tab) => tab.leaves.pop()?.();
  noteInput() {
    if (this.idleFor() >= 0) this.idleEndedAt = this.now();
    this.inputAt = performance.now();
  }
  input() {
    this.noteInput();
    this.page.fire("keydown");
  }
  hide(_, hidden) {
    if (hidden !== this.hidden) this.noteInput();
    this.change(() => Object.assign(this, { hidden }).page.setHidden(hidden), this.hidden && !hidden);
  }
  unplug(_, offline) {
    if (offline !== this.offline)
      this.change(() => Object.assign(this, { offline }).page.setOffline(offline), !offline);
  }
  serve(_, mode) {
    this.mode = mode;
    // A wait that the server asked for goes before an owed request.
    this.wasBusy ||= mode === "busy";
  }
  sleep(_, ms) {
    this.slept += ms;
    vi.setSystemTime(Date.now() + ms);
    this.wokeAt = this.now();
  }
  refresh({ poller }) {
    this.forced = true;
    this.refreshRequests = 0;
    void poller.refresh("k");
  }
  setData({ poller }) {
    this.editedAt = this.now();
    // It cuts off the key's first request, which is then made again.
    if (this.watching().some(isPending)) {
      this.forced = true;
      if (isPending({ poller }) && !this.wasBusy)
        this.owed = { after: this.last, why: "setData stood in for a load" };
    }
    poller.setData("k", { edits: this.watching().length ? ++this.edits : this.edits });
  }
  reset({ poller }) {
    this.forced = true;
    if (this.watching().length) this.edits++;
    poller.reset();
  }
  async wait(_, ms) {
    for (let left = ms; left > 0; left -= this.interval / 10) {
      await settle(Math.min(left, this.interval / 10));
      this.checkNotOverdue();
    }
  }

  checkNotOverdue() {
    const [last, interval] = [this.last, this.rate()];
    if (!this.active()) return;
    const longest =
      { healthy: 1.5 * interval, failing: Math.max(60_000, 1.5 * interval), busy: RETRY_AFTER }[last?.mode] ??
      0;
    // A reply that was slept through is a slow one.
    const from = Math.max(
      last?.at ?? 0,
      (last?.endedAt ?? 0) - (last?.mode === "healthy" ? interval / 2 : 0),
    );
    const dueBy = Math.max(
      from + longest,
      this.editedAt + 1.5 * interval,
      this.activeSince,
      this.idleEndedAt,
      this.wokeAt + 60_000,
    );
    this.rule(this.now() <= dueBy + REPLY + 2 * SYNC_TIME, "a request is overdue");
  }

  checkStates() {
    if (this.owed) this.rule(this.last !== this.owed.after, this.owed.why);
    this.owed = undefined;
    for (const { poller, leaves } of this.watching()) {
      const [{ watchers, reason, nextRequestAt, state }] = poller.inspect();
      this.rule(watchers === leaves.length && !reason === (nextRequestAt !== null), "inspect is wrong");
      this.rule((reason === "in flight") === state.isFetching, "inspect misses a request");
    }
    const states = this.watching().map(({ poller }) => poller.getState("k"));
    for (const { data, status, pausedBy, isFetching } of states) {
      this.rule(!data || data.edits === this.edits, "old data is shown");
      this.rule(!!pausedBy === !this.active() || this.unsure, "pausedBy is wrong");
      // Until a good reply, each keeps the data that it came with.
      if (isFetching) continue;
      this.rule(
        status === states[0].status && (status === "error" || data?.at === states[0].data?.at),
        "the tabs disagree",
      );
    }
  }
}

const step = (weight, name, argument = fc.constant()) => ({
  weight,
  arbitrary: fc.tuple(fc.constant(name), fc.nat(2), argument),
});
const programs = fc.array(
  fc.oneof(
    step(4, "join"),
    step(3, "leave"),
    step(2, "hide", fc.constantFrom(true, false, false)),
    step(1, "unplug", fc.constantFrom(true, false, false)),
    step(2, "serve", fc.constantFrom("healthy", "healthy", "failing", "busy")),
    step(1, "sleep", fc.constantFrom(20_000, 8 * 3_600_000)),
    step(2, "input"),
    step(1, "refresh"),
    step(1, "setData"),
    step(1, "reset"),
    step(5, "wait", fc.nat(200_000)),
    step(3, "wait", fc.nat(12_000)),
    step(1, "wait", fc.nat(300)),
  ),
  { maxLength: 40, size: "max" },
);

test.each([1, 2, 3])(
  "%d pollers keep the timing rules, whatever happens",
  async (count) => {
    const property = fc.asyncProperty(
      programs,
      fc.record({
        interval: fc.constantFrom(10_000, 45_000, 150_000),
        maxAge: fc.constantFrom(undefined, undefined, 0, 3000),
        slows: fc.boolean(),
        retries: fc.constantFrom(0, 0, 2),
      }),
      async (program, options) => {
        vi.unstubAllGlobals();
        vi.useRealTimers();
        vi.useFakeTimers({ now: START });
        const world = new World(count, options);
        try {
          for (const [name, which, argument] of program) {
            await world[name](world.tabs[which % count], argument);
            await settle(SYNC_TIME);
            // A reply may be on its way between the tabs.
            while (world.now() - world.last?.endedAt < SYNC_TIME || world.now() - world.last?.at < SYNC_TIME)
              await settle(SYNC_TIME);
            world.checkStates();
            expect(world.faults).toEqual([]);
          }
        } finally {
          for (const { poller } of world.tabs) poller.clear();
          world.endSlowing?.();
          await settle(REPLY + SYNC_TIME);
        }
        expect(vi.getTimerCount()).toBe(0);
      },
    );
    await fc.assert(property, { seed: 404, numRuns: RUNS });
  },
  600_000,
);
