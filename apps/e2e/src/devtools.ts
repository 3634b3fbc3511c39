import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { args, executablePath } from "@tickpool/chromium";

/** Drives Chromium over the plain DevTools protocol, because pages under Playwright can be neither hidden nor frozen. */
export function launch() {
  const profile = mkdtempSync(join(tmpdir(), "tickpool-chromium-"));
  const sandbox = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  const flags = [...args, ...sandbox, "--headless", "--remote-debugging-pipe", `--user-data-dir=${profile}`];
  const child = spawn(executablePath, flags, { stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"] });
  const calls = [];
  let unread = "";
  child.stdio[4].setEncoding("utf8").on("data", (chunk) => {
    const messages = (unread + chunk).split("\0");
    unread = messages.pop();
    for (const { id, result, error } of messages.map((message) => JSON.parse(message))) {
      if (error) calls[id]?.reject(new Error(error.message));
      else calls[id]?.resolve(result);
    }
  });
  const send = (method, params, sessionId?) =>
    new Promise((resolve, reject) => {
      const id = calls.push({ resolve, reject }) - 1;
      child.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    });

  return {
    /** A new window leaves the others visible. A new tab hides the one that was in front of the newest window. */
    async open(url, newWindow = true) {
      const { targetId } = await send("Target.createTarget", { url: "about:blank", newWindow });
      const { sessionId } = await send("Target.attachToTarget", { targetId, flatten: true });
      await send("Page.navigate", { url }, sessionId);
      return {
        async run(expression) {
          const { result, exceptionDetails } = await send(
            "Runtime.evaluate",
            { expression, awaitPromise: true, returnByValue: true },
            sessionId,
          );
          if (exceptionDetails) throw new Error(result.description);
          return result.value;
        },
        show: () => send("Page.bringToFront", {}, sessionId),
        setState: (state) => send("Page.setWebLifecycleState", { state }, sessionId),
        close: () => send("Target.closeTarget", { targetId }),
      };
    },
    async close() {
      send("Browser.close", {});
      await once(child, "exit");
      rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
    },
  };
}
