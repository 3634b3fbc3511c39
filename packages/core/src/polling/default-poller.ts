import { Poller } from "./poller.ts";

/** A poller on `defaultPool`, for everything in a program to share. */
export const defaultPoller: Poller = /* @__PURE__ */ new Poller();
