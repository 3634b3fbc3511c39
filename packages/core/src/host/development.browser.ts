// development.ts for browsers, where a production bundle leaves its imports out. The `browser` field of package.json
// leads here. Each `try` is for a bundler that defines no NODE_ENV, and minifiers remove it once it is empty.

import { explainDuration } from "../input/duration-hints.ts";
import { FakeAwareHost } from "./fakes/fake-aware-host.ts";
import { Host } from "./host.ts";

export function createHost(): Host {
  try {
    if (process.env.NODE_ENV !== "production") return new FakeAwareHost();
  } catch {}
  return new Host();
}

export function durationHint(value: unknown): string {
  try {
    if (process.env.NODE_ENV !== "production") return explainDuration(value);
  } catch {}
  return "";
}
