import { delay } from "@tickpool/core/timers";
import { FAULTS, type Fault, JOB_COUNT, type ServerReport } from "../api.ts";
import { queryOf, Refusal, type Route, type Routes, readBody, reply } from "./http.ts";
import { jobAt } from "./jobs.ts";
import { everySecond, sampleHost } from "./sampler.ts";

const isJobId = (id: number): boolean => Number.isInteger(id) && id >= 1 && id <= JOB_COUNT;

/** The host's samples and the jobs, with the counts of their requests and the fault that has been chosen. */
export function monitorRoutes(): Routes {
  const host = sampleHost();
  let counted = { total: 0, jobTotal: 0 };
  const report: ServerReport = {
    fault: "healthy",
    total: 0,
    jobTotal: 0,
    history: everySecond(() => {
      const before = counted;
      counted = { total: report.total, jobTotal: report.jobTotal };
      return { requests: counted.total - before.total, jobRequests: counted.jobTotal - before.jobTotal };
    }),
  };

  const getHost: Route = async (_, response) => {
    const { fault } = report;
    report.total++;
    if (fault === "slow") await delay({ seconds: 2 });
    const fails = fault === "failing" || (fault === "flaky" && report.total % 3 === 0);
    if (fails) throw new Refusal(503, "Failing on purpose");
    if (fault !== "hung") reply(response, 200, host);
  };

  const getJobs: Route = (request, response) => {
    const ids = (queryOf(request).get("ids") ?? "").split(",").map(Number);
    if (!ids.every(isJobId)) throw new Refusal(400, `ids must be a list of numbers from 1 to ${JOB_COUNT}`);
    report.jobTotal++;
    const jobs = ids.map((id) => jobAt(id, Date.now()));
    reply(response, 200, jobs);
  };

  const getJob: Route = async (request, response) => {
    const id = Number(queryOf(request).get("id"));
    if (!isJobId(id)) throw new Refusal(400, `id must be a number from 1 to ${JOB_COUNT}`);
    await delay(10 + 140 * Math.random());
    reply(response, 200, jobAt(id, Date.now()));
  };

  const putFault: Route = async (request, response) => {
    const fault = (await readBody(request, 64)) as Fault;
    if (!FAULTS.includes(fault)) throw new Refusal(400, `The body must be one of ${FAULTS.join(", ")}`);
    report.fault = fault;
    reply(response, 200, report);
  };

  return {
    "GET /api/host": getHost,
    "GET /api/jobs": getJobs,
    "GET /api/job": getJob,
    "GET /api/server": (_, response) => reply(response, 200, report),
    "PUT /api/fault": putFault,
  };
}
