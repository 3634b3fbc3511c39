import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";

/** Routes, by their method and path, as in `"GET /api/host"`. */
export type Routes = Record<string, Route>;
export type Route = (request: IncomingMessage, response: ServerResponse) => unknown;

/** Answers a request, or calls `otherwise` if there is no route for it. Never rejects. */
export async function serve(
  routes: Routes,
  request: IncomingMessage,
  response: ServerResponse,
  otherwise: () => void,
): Promise<void> {
  // Node leaves the body out of a reply to HEAD.
  const method = request.method === "HEAD" ? "GET" : request.method;
  const route = routes[`${method} ${request.url?.split("?")[0]}`];
  if (!route) return otherwise();
  try {
    if (method !== "GET") checkOrigin(request);
    await route(request, response);
  } catch (error) {
    if (error instanceof Refusal) return reply(response, error.status, { error: error.message });
    console.error(error);
    reply(response, 500, { error: "The server has failed" });
  }
}

/** A route throws this to answer with an error. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export function reply(response: ServerResponse, status: number, body: unknown): void {
  response.writeHead(status, { "content-type": "application/json", "cache-control": "no-store" });
  response.end(JSON.stringify(body));
}

export const queryOf = ({ url = "" }: IncomingMessage): URLSearchParams =>
  new URLSearchParams(url.split("?")[1]);

export function readBody(request: IncomingMessage, mostBytes: number): Promise<string> {
  if (!(Number(request.headers["content-length"]) <= mostBytes))
    throw new Refusal(413, `The body needs a length of at most ${mostBytes} bytes`);
  return text(request);
}

function checkOrigin({ headers: { origin, host } }: IncomingMessage): void {
  if (origin !== undefined && origin !== `http://${host}`)
    throw new Refusal(403, "Changes from other origins are refused");
}
