import { once } from "node:events";
import { createServer } from "node:http";
import { expect } from "vitest";
import { WebSocketServer } from "ws";

/** Serves `script` as a page that takes orders, and each test's API, whose `user` and `latency` the test sets. */
export async function startSite(script) {
  const apis = new Map();
  const sockets = new Map();
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, "http://site");
    const html = (body) =>
      response
        .setHeader("content-type", "text/html")
        .end(`<!doctype html><link rel="icon" href="data:,"><body>${body}`);
    const after = (ms, answer) => setTimeout(answer, Number(ms)).unref();
    if (pathname === "/page") html('<script src="/page.js"></script>');
    else if (pathname === "/page.js") response.setHeader("content-type", "text/javascript").end(script);
    else if (pathname === "/away") {
      const stay = searchParams.get("for");
      after(searchParams.get("takes"), () =>
        html(stay ? `<script>setTimeout(() => history.back(), ${Number(stay)})</script>` : ""),
      );
    } else if (pathname === "/data") {
      const api = apis.get(searchParams.get("test"));
      const [{ user }, tab] = [api, searchParams.get("tab")];
      const n = api.requests.push(tab);
      after(api.latency, () => response.writeHead(user ? 200 : 401).end(JSON.stringify({ user, tab, n })));
    } else response.writeHead(204).end();
  }).listen(0, "127.0.0.1");
  const orders = new WebSocketServer({ server }).on("connection", (socket, { url }) => {
    sockets.set(url, socket);
    socket.on("close", () => sockets.get(url) === socket && sockets.delete(url));
  });
  await once(server, "listening");
  const { port } = server.address();
  let lastId = 0;

  /** Calls a function in a page, once that is listening. */
  async function order(path, work) {
    await expect.poll(() => sockets.has(path), { interval: 10 }).toBe(true);
    const [socket, id] = [sockets.get(path), ++lastId];
    socket.send(JSON.stringify({ id, code: String(work) }));
    const { value, error } = await new Promise((resolve) => {
      socket.on("message", function hear(text) {
        const answer = JSON.parse(text);
        if (answer.id !== id) return;
        socket.off("message", hear);
        resolve(answer);
      });
    });
    if (error) throw new Error(error);
    return value;
  }

  return {
    port,
    /** One test's API, and how to open its tabs. */
    begin(engine) {
      const test = `test-${apis.size}`;
      const api = { user: "ann", latency: 0, requests: [] };
      const closers = new Set();
      apis.set(test, api);
      async function open(name, flags = "") {
        const path = `/${test}/${name}`;
        const close = await engine.open(`http://127.0.0.1:${port}/page?test=${test}&tab=${name}&${flags}`);
        closers.add(close);
        return {
          run: (work) => order(path, work),
          poll: (work) => expect.poll(() => order(path, work), { timeout: 15_000 }),
          async leave(navigate) {
            await order(path, `() => leave(${navigate})`);
            sockets.delete(path);
          },
          close: () => closers.delete(close) && close(),
        };
      }
      async function end() {
        for (const close of closers) await close();
      }
      return { api, open, end };
    },
    stop() {
      for (const socket of orders.clients) socket.terminate();
      server.close().closeAllConnections();
    },
  };
}
