// The clients, in a process of their own. One in a hundred plays dead: it never answers a ping.
import { once } from "node:events";
import { WebSocket } from "ws";

const [port, count] = process.argv.slice(2).map(Number) as [number, number];
process.on("disconnect", () => process.exit());

for (let n = 0; n < count; n++) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}`, { autoPong: n % 100 !== 99 });
  await once(socket, "open");
  // Being dropped by the server can surface as a reset.
  socket.on("error", () => {});
}
process.send?.("connected");
