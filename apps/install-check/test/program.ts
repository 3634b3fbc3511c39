// A user's program, which install.test.ts compiles and runs against each kind of install.
import { defaultPool } from "@tickpool/core";
import { delay } from "@tickpool/core/timers";

async function main() {
  await delay(5);
  let ticks = 0;
  for await (const _ of defaultPool.iterate({ milliseconds: 5 }, { times: 3 })) ticks++;
  console.log("pool", ticks);
}

main();
