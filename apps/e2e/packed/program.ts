// A user's program, which install.test.ts compiles and runs against each kind of install.
import { defaultPool } from "@tickpool/core";
import { defaultPoller } from "@tickpool/core/polling";
import { delay } from "@tickpool/core/timers";
import { DurableScheduler } from "@tickpool/durable";
import { bullmqEngine } from "@tickpool/durable/bullmq";
import { usePoller } from "@tickpool/react-hooks";
import { createElement } from "react";
import { renderToString } from "react-dom/server";

// Shows the poll's result only if the hooks and this program share one core.
function Answer() {
  return usePoller().getState<number>("answer").data;
}

async function main() {
  await delay(5);
  let ticks = 0;
  for await (const _ of defaultPool.iterate({ milliseconds: 5 }, { times: 3 })) ticks++;
  console.log(`pool ${ticks}`);
  for await (const { data } of defaultPoller.iterate({ key: "answer", interval: 5, fetcher: () => 42 })) {
    console.log(`poll ${data}`);
    break;
  }
  console.log(`hook ${renderToString(createElement(Answer))}`);
  const scheduler = new DurableScheduler();
  const redis = bullmqEngine({ connection: { host: "127.0.0.1" } });
  await scheduler.at(`once in ${process.pid}`, new Date(5), ({ dueAt }) => {
    console.log(`durable ${dueAt.getTime()} ${typeof redis.open}`);
    return scheduler.close();
  });
}

main();
