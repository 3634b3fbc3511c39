import { readdirSync, readFileSync } from "node:fs";
import { extname } from "node:path";
import type { Routes } from "./http.ts";

const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** A route for each built file. They are read once, so no request's path ever reaches the file system. */
export function pageRoutes(folder: URL): Routes {
  const assets = readdirSync(new URL("assets", folder)).map((name) => `assets/${name}`);
  const routes: Routes = {};
  for (const file of ["index.html", ...assets]) {
    const body = readFileSync(new URL(file, folder));
    const headers = { "content-type": `${TYPES[extname(file)]}; charset=utf-8`, "x-frame-options": "DENY" };
    routes[`GET /${file === "index.html" ? "" : file}`] = (_, response) =>
      response.writeHead(200, headers).end(body);
  }
  return routes;
}
