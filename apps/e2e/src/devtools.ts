import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { args, executablePath } from "./chromium.ts";

// biome-ignore lint/suspicious/noExplicitAny: the protocol's replies, and what a page evaluates to, can be anything
type Reply = any;

export interface Tab {
  send(method: string, params?: object): Promise<Reply>;
  run(expression: string): Promise<Reply>;
  show(): Promise<void>;
  setState(state: "frozen" | "active"): Promise<void>;
  close(): Promise<void>;
}

export interface Browser {
  /** A new window leaves the others visible. A new tab hides the one that was in front of the newest window. */
  open(url: string, newWindow?: boolean): Promise<Tab>;
  close(): Promise<void>;
}

/** Drives Chromium over the plain DevTools protocol, because pages under Playwright can be neither hidden nor frozen. */
export function launch(): Browser {
  const profile = mkdtempSync(join(tmpdir(), "tickpool-chromium-"));
  const sandbox = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  const flags = [...args, ...sandbox, "--headless", "--remote-debugging-pipe", `--user-data-dir=${profile}`];
  const child = spawn(executablePath as string, flags, {
    stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"],
  });
  const calls: Array<{ resolve(result: Reply): void; reject(error: Error): void }> = [];
  let unread = "";
  (child.stdio[4] as Readable).setEncoding("utf8").on("data", (chunk) => {
    const messages = (unread + chunk).split("\0");
    unread = messages.pop() ?? "";
    for (const { id, result, error } of messages.map((message) => JSON.parse(message))) {
      if (error) calls[id]?.reject(new Error(error.message));
      else calls[id]?.resolve(result);
    }
  });
  const call = (method: string, params: object, sessionId?: string): Promise<Reply> =>
    new Promise((resolve, reject) => {
      const id = calls.push({ resolve, reject }) - 1;
      (child.stdio[3] as Writable).write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    });

  return {
    async open(url, newWindow = true) {
      const { targetId } = await call("Target.createTarget", { url: "about:blank", newWindow });
      const { sessionId } = await call("Target.attachToTarget", { targetId, flatten: true });
      const send: Tab["send"] = (method, params = {}) => call(method, params, sessionId);
      await send("Page.navigate", { url });
      return {
        send,
        async run(expression) {
          const { result, exceptionDetails } = await send("Runtime.evaluate", {
            expression,
            awaitPromise: true,
            returnByValue: true,
          });
          if (exceptionDetails) throw new Error(result.description);
          return result.value;
        },
        show: () => send("Page.bringToFront"),
        setState: (state) => send("Page.setWebLifecycleState", { state }),
        close: () => call("Target.closeTarget", { targetId }),
      };
    },
    async close() {
      void call("Browser.close", {});
      await once(child, "exit");
      rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
    },
  };
}
