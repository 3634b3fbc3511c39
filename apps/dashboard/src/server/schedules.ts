import { delay } from "@tickpool/core/timers";
import { DurableScheduler, type Handler } from "@tickpool/durable";
import { SCHEDULE_ACTIONS, type ScheduleAction } from "../api.ts";
import { queryOf, Refusal, type Route, type Routes, reply } from "./http.ts";

const ON_PURPOSE = new Error("Failing on purpose");

/** Its store is `.tickpool` in the working directory, which two dashboards can share. */
export const scheduler = new DurableScheduler({
  onError(error) {
    if (error !== ON_PURPOSE) console.error(error);
  },
});

let syncs = 0;

/** Made-up work. Two of every three attempts to sync fail, so that both a retry and a final failure show. */
const work: Handler = async ({ name, signal }) => {
  await delay({ seconds: 2 }, { signal });
  if (name === "sync" && ++syncs % 3 !== 0) throw ON_PURPOSE;
};

/** With `handle`, this process learns within 2 s of what another dashboard has changed. */
async function start(): Promise<void> {
  await scheduler.add("cleanup", { every: "15s" });
  await scheduler.add("report", { cron: "0 3 * * *" });
  await scheduler.add("sync", { every: "20s" });
  await scheduler.handle("", work, { retries: 1 });
}

/** Starts the schedules, and gives the routes that show and control them. */
export function scheduleRoutes(): Routes {
  const started = start();
  // The other panels work without a store.
  started.catch(console.error);

  const list: Route = async (_, response) => {
    await started;
    reply(response, 200, await scheduler.inspect());
  };

  const control: Route = async (request, response) => {
    const query = queryOf(request);
    const [name, action] = [query.get("name"), query.get("action") as ScheduleAction];
    if (!SCHEDULE_ACTIONS.includes(action))
      throw new Refusal(400, `action must be one of ${SCHEDULE_ACTIONS.join(", ")}`);
    await started;
    const schedule = name && (await scheduler.get(name));
    if (!schedule) throw new Refusal(404, "There is no such schedule");
    if (schedule.paused && action === "runNow") throw new Refusal(409, "The schedule is paused");
    reply(response, 200, await scheduler[action](name));
  };

  return { "GET /api/schedules": list, "POST /api/schedule": control };
}
