import { readdirSync, readFileSync } from "node:fs";
import { extname } from "node:path";
import type { Route } from "./routes.ts";

const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** A route for each built file. They are read once, so no request's path ever reaches the file system. */
export function pageRoutes(folder: URL): Array<[string, Route]> {
  const assets = readdirSync(new URL("assets", folder)).map((name) => `assets/${name}`);
  return ["index.html", ...assets].map((file) => {
    const body = readFileSync(new URL(file, folder));
    const headers = { "content-type": `${TYPES[extname(file)]}; charset=utf-8`, "x-frame-options": "DENY" };
    return [
      `GET /${file === "index.html" ? "" : file}`,
      (_, response) => response.writeHead(200, headers).end(body),
    ];
  });
}
