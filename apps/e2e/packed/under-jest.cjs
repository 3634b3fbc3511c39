const { IntervalPool } = require("@tickpool/core");
const { setTimeout } = require("@tickpool/core/timers");
const { Poller } = require("@tickpool/core/polling");

test("thirty faked days are exact", async () => {
  jest.useFakeTimers({ now: 0 });
  const times = [];
  const note = () => times.push(Date.now() / 86_400_000);
  new IntervalPool().run({ days: 30 }, note);
  setTimeout(note, { days: 31 });
  new Poller().watch({ key: "k", interval: { days: 32 }, fetcher: note }, () => {});
  await jest.advanceTimersByTimeAsync(60 * 86_400_000);
  expect(times).toEqual([0, 30, 31, 32, 60]);
});
