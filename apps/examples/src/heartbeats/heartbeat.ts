import type { WebSocket } from "ws";

export const PERIOD = 1000;

/** Calls `beat` every `PERIOD` until the returned function is called. */
export type EverySecond = (beat: () => void) => () => void;

/**
 * Pings a socket every second, and calls `drop` if it has not answered.
 *
 * It goes by the time since the ping, and not by the next beat. After a stall, a pool's late tick and its next one can be
 * moments apart, which would leave a healthy socket no time to answer.
 */
export function startHeartbeat(socket: WebSocket, everySecond: EverySecond, drop: () => void): void {
  /** Set while a ping is unanswered. */
  let pingedAt: number | undefined;

  function dropIfStillSilent(): void {
    if (pingedAt !== undefined) drop();
  }

  const stop = everySecond(() => {
    if (pingedAt === undefined) {
      pingedAt = performance.now();
      socket.ping();
    } else if (performance.now() - pingedAt >= PERIOD / 2) {
      // Node runs timers before it reads sockets, so a pong that came in during a stall has yet to be read.
      setImmediate(dropIfStillSilent);
    }
  });
  socket.on("pong", () => {
    pingedAt = undefined;
  });
  socket.on("close", stop);
}
