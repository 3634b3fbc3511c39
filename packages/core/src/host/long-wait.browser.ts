// long-wait.ts for browsers, where the `browser` field of package.json leads. It makes the same hop without long-timeout,
// which is CommonJS, so that a bundler would put all of it in every page, with helpers to load it.

import { type HostTimerId, MAX_TIMEOUT } from "./platform-timer.ts";

export const setFirstHop = (wake: () => void): HostTimerId => setTimeout(wake, MAX_TIMEOUT);
