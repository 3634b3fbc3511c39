import { expect, test } from "vitest";
import { ref } from "vue";
import { IntervalPool } from "../../src/index.ts";
import { Poller } from "../../src/polling/index.ts";
import { delay, pTimeout, setTimeout, Timeout } from "../../src/timers/index.ts";
import { recorder, settle, useFakeTime } from "../fake-time.ts";

useFakeTime();

test("pools, pollers and timers work inside Vue's ref", async () => {
  const note = recorder();
  ref(new IntervalPool()).value.once(10, note);
  const stop = ref(new Poller({ pool: ref(new IntervalPool()).value })).value.watch(
    { key: "k", interval: null, fetcher: note },
    () => {},
  );
  ref(setTimeout(note, 20)).value.refresh();
  ref(new Timeout(note, 30)).value.run();
  await settle(30);
  expect(note.times).toEqual([0, 10, 20, 30]);
  stop();
});

test("a signal without a reason, as React Native's, gives an AbortError", async () => {
  const signal = Object.assign(new EventTarget(), { aborted: false });
  const startAll = () => [
    delay(10, { signal }),
    pTimeout({ promise: new Promise(() => {}), milliseconds: 10, signal }),
    new IntervalPool().iterate(10, { signal }).next(),
  ];
  const before = startAll();
  signal.aborted = true;
  signal.dispatchEvent(new Event("abort"));
  const outcomes = await Promise.allSettled([...before, ...startAll()]);
  expect(outcomes.map(({ reason }) => reason.name)).toEqual(Array(6).fill("AbortError"));
});
