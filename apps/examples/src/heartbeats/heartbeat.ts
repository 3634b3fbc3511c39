import type { WebSocket } from "ws";

export const PERIOD = 1000;
const MAX_UNANSWERED = 3;

/** Calls `beat` every `PERIOD` until the returned function is called. */
export type EverySecond = (beat: () => void) => () => void;

/**
 * Pings a socket every second, and calls `drop` once it has left three pings in a row unanswered.
 *
 * One is too few. After a stall, a pool's late tick and its next one can be moments apart, and a pong that has come in
 * may still be unread, or behind a message that is being decompressed.
 */
export function startHeartbeat(socket: WebSocket, everySecond: EverySecond, drop: () => void): void {
  let unanswered = 0;
  const stop = everySecond(() => {
    if (unanswered >= MAX_UNANSWERED) return drop();
    unanswered++;
    socket.ping();
  });
  socket.on("pong", () => {
    unanswered = 0;
  });
  socket.on("close", stop);
}
