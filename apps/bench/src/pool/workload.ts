// One contender, one workload, in a process of its own. Prints its figures as JSON.
import { random } from "../random.ts";
import { type Figures, median } from "../rounds.ts";
import { type Contender, contenders, variants } from "./contenders.ts";

const [workload, name = "", count] = process.argv.slice(2);
const size = Number(count);
const contender = ((contenders[name] ?? variants[name]) as () => Contender)();
const HOUR = 3_600_000;
let calls = 0;

/** Several shapes, so that the engine cannot inline one callback into the dispatch loop. */
function makeCallback(n: number): () => void {
  const state = { value: n };
  if (workload === "async") return n % 2 ? async () => calls++ : async () => (state.value += ++calls);
  switch (n % 4) {
    case 0:
      return () => void calls++;
    case 1:
      return () => {
        state.value = ++calls;
      };
    case 2:
      return function (this: typeof state) {
        this.value ^= ++calls;
      }.bind(state);
    default:
      return () => {
        if (++calls & 1) state.value++;
      };
  }
}

function heap(): number {
  globalThis.gc?.();
  return process.memoryUsage().heapUsed;
}

function shuffled(): Uint32Array {
  const order = Uint32Array.from({ length: size }, (_, n) => n);
  for (let n = size - 1; n > 0; n--) {
    const other = random(n + 1);
    [order[n], order[other]] = [order[other] as number, order[n] as number];
  }
  return order;
}

const callbacks = Array.from({ length: size }, (_, n) => makeCallback(n));
const distinct = workload === "distinct";

function churn(): Figures {
  const order = shuffled();
  const handles = new Array<unknown>(size).fill(undefined);
  const times: number[] = [];
  const subscribes: number[] = [];
  const bytes: number[] = [];
  for (let pass = 0; pass < (size > 100_000 ? 3 : size > 1000 ? 7 : 31); pass++) {
    const before = heap();
    let start = performance.now();
    for (let n = 0; n < size; n++)
      handles[n] = contender.subscribe(distinct ? HOUR + n : HOUR, callbacks[n] as () => void);
    const subscribing = performance.now() - start;
    subscribes.push((subscribing * 1e6) / size);
    bytes.push((heap() - before) / size);
    start = performance.now();
    for (let n = 0; n < size; n++) contender.unsubscribe(handles[order[n] as number]);
    times.push(((subscribing + performance.now() - start) * 1e6) / size);
    handles.fill(undefined);
  }
  return { churn: median(times), subscribe: median(subscribes), bytes: median(bytes) };
}

const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

function sharedDelay(): number {
  if (size > 100_000) return 50;
  return size > 1000 ? 10 : 2;
}

async function subscribeAll(): Promise<void> {
  const start = performance.now();
  for (const [n, callback] of callbacks.entries()) {
    if (workload !== "staggered") contender.subscribe(distinct ? 100 + n : sharedDelay(), callback);
    else {
      while (performance.now() - start < (n * 1000) / size) await sleep(1);
      contender.subscribe(1000, callback);
    }
  }
}

/** A wake-up is the process going to sleep and coming back, as the kernel counts it. */
async function whileTicking(): Promise<Figures> {
  const sparse = distinct || workload === "staggered";
  const runFor = async (ms: number): Promise<void> => {
    const goal = calls + size;
    do await sleep(sparse ? 5 * ms : ms);
    while (calls < goal && !sparse);
  };
  await subscribeAll();
  heap();
  await runFor(400);
  const [callsBefore, before, start] = [calls, process.resourceUsage(), performance.now()];
  await runFor(800);
  const after = process.resourceUsage();
  const cpu = after.userCPUTime + after.systemCPUTime - before.userCPUTime - before.systemCPUTime;
  const sleeps = after.voluntaryContextSwitches - before.voluntaryContextSwitches;
  return {
    cpu: (cpu * 1000) / (calls - callsBefore),
    wakeUps: (sleeps * 1000) / (performance.now() - start),
  };
}

function drift(): Promise<Figures> {
  return new Promise((resolve) => {
    const start = performance.now();
    contender.subscribe(10, () => {
      if (++calls === 1000) resolve({ offset: performance.now() - start - 10_000 });
    });
  });
}

const figures =
  workload === "drift" ? await drift() : { ...(name === "floor" ? {} : churn()), ...(await whileTicking()) };
process.stdout.write(JSON.stringify(figures), () => process.exit());
