import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const names = ["chromium", "chromium-browser", "google-chrome"];
const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => names.map((name) => join(folder, name)));

export const executablePath = process.env.TICKPOOL_CHROMIUM ?? onPath.find(existsSync);
export const args = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

if (!executablePath) {
  const message =
    "Chromium was not found. Install it (apt-get install chromium), or set TICKPOOL_CHROMIUM to its path.";
  if (process.env.TICKPOOL_REQUIRE_CHROMIUM) throw new Error(message);
  process.stderr.write(`Skipping the browser tests. ${message}\n`);
}
