import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { delay } from "@tickpool/core/timers";
import { FAULTS, type Fault, JOB_COUNT, type ServerReport } from "../api.ts";
import { jobAt } from "./jobs.ts";
import { everySecond, sampleHost } from "./sampler.ts";

export type Route = (request: IncomingMessage, response: ServerResponse) => unknown;

const MAX_BODY = 64;

const isJobId = (id: number): boolean => Number.isInteger(id) && id >= 1 && id <= JOB_COUNT;

export function reply(response: ServerResponse, status: number, body: unknown): void {
  response.writeHead(status, { "content-type": "application/json", "cache-control": "no-store" });
  response.end(JSON.stringify(body));
}

export function routeOf(routes: Map<string, Route>, { method, url }: IncomingMessage): Route | undefined {
  return routes.get(`${method} ${url?.split("?")[0]}`);
}

export function apiRoutes(): Array<[string, Route]> {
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
    if (fails) reply(response, 503, { error: "Failing on purpose" });
    else if (fault !== "hung") reply(response, 200, host);
  };

  const getJobs: Route = ({ url = "" }, response) => {
    const ids = (new URLSearchParams(url.split("?")[1]).get("ids") ?? "").split(",").map(Number);
    if (!ids.every(isJobId))
      return reply(response, 400, { error: `ids must be a list of numbers from 1 to ${JOB_COUNT}` });
    report.jobTotal++;
    reply(
      response,
      200,
      ids.map((id) => jobAt(id, Date.now())),
    );
  };

  const getJob: Route = async ({ url = "" }, response) => {
    const id = Number(new URLSearchParams(url.split("?")[1]).get("id"));
    if (!isJobId(id)) return reply(response, 400, { error: `id must be a number from 1 to ${JOB_COUNT}` });
    await delay(10 + 140 * Math.random());
    reply(response, 200, jobAt(id, Date.now()));
  };

  const putFault: Route = async (request, response) => {
    const { origin, host, "content-length": length } = request.headers;
    if (origin !== undefined && origin !== `http://${host}`)
      return reply(response, 403, { error: "Changes from other origins are refused" });
    if (!(Number(length) <= MAX_BODY))
      return reply(response, 413, { error: `The body needs a length of at most ${MAX_BODY} bytes` });
    const fault = (await text(request)) as Fault;
    if (!FAULTS.includes(fault))
      return reply(response, 400, { error: `The body must be one of ${FAULTS.join(", ")}` });
    report.fault = fault;
    reply(response, 200, report);
  };

  return [
    ["GET /api/host", getHost],
    ["GET /api/jobs", getJobs],
    ["GET /api/job", getJob],
    ["GET /api/server", (_, response) => reply(response, 200, report)],
    ["PUT /api/fault", putFault],
  ];
}
