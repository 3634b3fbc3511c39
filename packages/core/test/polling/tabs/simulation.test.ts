import { buildSync } from "esbuild";
import { expect, onTestFinished, test, vi } from "vitest";
import { START, settle, useFakeTime } from "../../fake-time.ts";
import { simulatedBrowser } from "./simulated-browser.ts";

useFakeTime();

// Each tab loads its own copy of the library, which keeps page state in module variables.
const [bundle] = buildSync({
  entryPoints: ["src/polling/index.ts"],
  bundle: true,
  globalName: "library",
  write: false,
}).outputFiles;
const load = new Function(`${bundle.text}; return library;`);

const PERIOD = 5000;
const KEYS = [["user", 1], ["news"]];
/** The `verify` script runs in the mode "full". */
const SEEDS = Number(process.env.TICKPOOL_TAB_SEEDS ?? (import.meta.env.MODE === "full" ? 40 : 8));

/**
 * Tabs that act at random, several at a time. Every value says when it was `made`, as a count of events, and an edit
 * keeps the count of the value that it was made from. So old data is recognized wherever it turns up.
 */
class Run {
  tabs = [];
  faults = [];
  events = 0;
  /** The count at each key's last reset, and at its last request. */
  resetAt = [0, 0];
  newest = [0, 0];
  requests = [0, 0];
  refreshes = [];
  /** The time of the last reset of any key. */
  lastResetTime = 0;

  constructor(seed, hasStorage) {
    let state = (seed * 2_654_435_761) % 2_147_483_647;
    this.random = (bound) => {
      state = (state * 48_271) % 2_147_483_647;
      return state % bound;
    };
    Math.random = () => this.random(1e9) / 1e9;
    this.hasStorage = hasStorage;
    this.longestDelay = [2, 20, 100][this.random(3)];
    this.browser = simulatedBrowser({ random: this.random, longestDelay: this.longestDelay, hasStorage });
  }

  rule = (holds, text) => holds || this.faults.push(`${text}, at ${performance.now()}`);
  read = ({ page, poller }, n) => page.run(() => poller.getState(KEYS[n]));

  open() {
    if (this.tabs.length >= 5) return;
    const page = this.browser.open();
    const onError = (error) => this.faults.push(error);
    const poller = page.run(() => {
      const { Poller, acrossTabs } = load();
      return new Poller({ share: acrossTabs("run"), onError });
    });
    const tab = { page, poller, leaves: [], shown: [], runsSince: performance.now(), mustKnow: [0, 0] };
    this.tabs.push(tab);
    for (const n of [0, 1]) if (this.random(4)) page.run(() => this.toggle(tab, n));
  }

  toggle(tab, n) {
    if (tab.leaves[n]) {
      tab.leaves[n]();
      tab.leaves[n] = tab.shown[n] = undefined;
      for (const refresh of this.refreshes)
        if (refresh.tab === tab && refresh.n === n) refresh.mayFindNobody = true;
      return;
    }
    const fetcher = () => {
      const made = ++this.events;
      this.requests[n]++;
      this.newest[n] = made;
      return new Promise((resolve) => setTimeout(() => resolve({ made, asked: made }), this.random(400)));
    };
    tab.leaves[n] = tab.poller.watch({ key: KEYS[n], interval: PERIOD, fetcher }, ({ data }) =>
      this.see(tab, n, data),
    );
  }

  see(tab, n, data) {
    const before = tab.shown[n];
    tab.shown[n] = data;
    if (data) this.rule(data.made > tab.mustKnow[n], "data from before a reset came back");
    if (data || !before) return;
    // Without storage, a tab cannot know what it has not yet been told, and a tab that is away tells nobody.
    const mayHaveCrossed =
      !this.hasStorage && (!tab.page.isRunning || !this.isQuiet(tab) || this.hadAbsences);
    this.rule(before.made < this.resetAt[n] || mayHaveCrossed, "data from after a reset was forgotten");
  }

  /** Whether a tab has had the time to hear of every reset. */
  isQuiet = ({ runsSince }) =>
    performance.now() - Math.max(this.lastResetTime, runsSince) >= 6 * this.longestDelay;

  /** Without storage, a reset that a frozen tab has missed is gone with the last tab that knew of it. */
  checkResetsArrived() {
    for (const tab of this.tabs) {
      if (!tab.page.isRunning || !this.isQuiet(tab) || (!this.hasStorage && this.hadFreeze)) continue;
      tab.mustKnow = [...this.resetAt];
      for (const n of [0, 1])
        this.rule(!(this.read(tab, n).data?.made < this.resetAt[n]), "data from before a reset stayed");
    }
  }

  edit({ poller }, n) {
    const made = ++this.events;
    poller.setData(KEYS[n], this.random(2) ? { made } : (data) => data && { made: data.made, copy: made });
  }

  refresh(tab, n) {
    const refresh = { tab, n, after: ++this.events, mayFindNobody: !tab.leaves[n] };
    this.refreshes.push(refresh);
    void tab.poller.refresh(KEYS[n]).then(() => {
      refresh.isDone = true;
      const { data } = tab.poller.getState(KEYS[n]);
      const isExcused = refresh.mayFindNobody || (data && !data.asked) || (!data && this.resetAt[n]);
      this.rule(data?.asked > refresh.after || isExcused, "a refresh ended with old data");
    });
  }

  reset(tab, n) {
    const all = this.random(2);
    this.events++;
    for (const each of all ? [0, 1] : [n]) this.resetAt[each] = tab.mustKnow[each] = this.events;
    this.lastResetTime = performance.now();
    tab.poller.reset(all ? undefined : KEYS[n][0]);
  }

  hide = ({ page }) => page.setHidden(page.document.visibilityState === "visible");
  block = ({ page }) => page.stall();
  /** Begins to leave, and stays. */
  download({ page }) {
    page.fire("window", "beforeunload");
    this.hadAbsences = true;
  }

  async freeze(tab) {
    tab.page.fire("document", "freeze");
    await settle();
    tab.page.stall();
    tab.isFrozen = this.hadFreeze = this.hadAbsences = true;
  }

  async resume(tab) {
    if (tab.isFrozen) tab.page.fire("document", "resume");
    tab.isFrozen = false;
    await tab.page.resume();
    tab.runsSince = performance.now();
  }

  close(tab) {
    for (const type of ["beforeunload", "pagehide"]) tab.page.fire("window", type);
    this.crash(tab);
  }

  crash(tab) {
    tab.page.crash();
    this.tabs.splice(this.tabs.indexOf(tab), 1);
  }

  async step() {
    const acts =
      "open open toggle toggle edit edit refresh refresh reset hide block freeze download close crash".split(
        " ",
      );
    const act = acts[this.random(acts.length)];
    const tab = this.tabs[this.random(this.tabs.length)];
    if (!tab || act === "open") this.open();
    else if (!tab.page.isRunning) await this.resume(tab);
    else await tab.page.run(() => this[act](tab, this.random(2)));
    await settle([0, 1, 1 + this.random(30), this.random(300), this.random(3000)][this.random(5)]);
    this.checkResetsArrived();
  }

  /** Lets every tab run, show and watch. They must then agree, on one request a period. */
  async finish() {
    this.open();
    for (const tab of this.tabs) {
      await this.resume(tab);
      tab.page.setHidden(false);
      for (const n of [0, 1]) if (!tab.leaves[n]) tab.page.run(() => this.toggle(tab, n));
    }
    await settle(40_000);
    this.requests = [0, 0];
    await settle(10 * PERIOD);
    for (const n of [0, 1]) {
      this.rule(Math.abs(this.requests[n] - 10) <= 1, `${this.requests[n]} requests in 10 periods`);
      const agree = () => this.tabs.every((tab) => this.read(tab, n).data?.asked === this.newest[n]);
      for (let waited = 0; waited < 1000 && !agree(); waited += 100) await settle(100);
      this.rule(agree(), "a tab lacks the newest data");
    }
    for (const { tab, isDone } of this.refreshes)
      this.rule(isDone || !tab.page.isAlive, "a refresh never ended");
  }
}

test.each([
  ["with", true],
  ["without", false],
])(
  "%s localStorage, tabs keep resets final, refreshes fresh and one request a period, whatever happens",
  async (_, hasStorage) => {
    const { random } = Math;
    onTestFinished(() => Object.assign(Math, { random }));
    const failures = [];
    for (let seed = 1; seed <= SEEDS && failures.length < 5; seed++) {
      vi.unstubAllGlobals();
      vi.useRealTimers();
      vi.useFakeTimers({ now: START });
      const run = new Run(seed, hasStorage);
      for (let step = 0; step < 60; step++) await run.step();
      await run.finish();
      for (const tab of [...run.tabs]) run.crash(tab);
      if (run.faults.length) failures.push({ seed, faults: run.faults.slice(0, 2) });
    }
    expect(failures).toEqual([]);
  },
  3_600_000,
);
