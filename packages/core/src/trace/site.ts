import type { SubscriptionInfo } from "./types.ts";

/** A stack's line, with its function and its place, as V8 ("at f (file:1:2)") and the other engines ("f@file:1:2") write it. */
const FRAME = /^\s*(?:at (?:async )?(?:(.*?) \()?|([^@]*)@)(.+:\d+):\d+\)?$/;

/** The frames of `label` and of the library's function that the user has called. */
const OWN_FRAMES = 2;

const isLibrary = (site: string): boolean => /^node:|[\\/]node_modules[\\/]/.test(site);

/**
 * The user's `file:line` in a label's stack, and the function there. It goes by depth and not by file, as a bundle has one file for all. If
 * another library subscribed, or a spy is in between, it is the nearest frame of the user's above that.
 */
export function siteOf(error: Error | undefined): Pick<SubscriptionInfo, "site" | "caller"> {
  const frames = (error?.stack ?? "").split("\n").flatMap((line) => {
    const [, v8Name, otherName, place] = FRAME.exec(line) ?? [];
    return place ? { name: v8Name ?? otherName ?? "", place } : [];
  });
  const callers = frames.slice(OWN_FRAMES);
  const frame = callers.find(({ place }) => !isLibrary(place)) ?? callers[0];
  if (!frame) return {};
  const caller = frame.name.replace(DECORATION, "");
  return { site: asPath(frame.place), ...(caller && { caller }) };
}

/** What engines put in place of a function's name, or around it. */
const DECORATION =
  /^(?:.*<anonymous>|eval|(?:global|module) code)$|^(?:new |async\*|Object\.|Module\.)| \[as .*|[/<]+$/g;

/** A terminal can open a path, and not a file URL. */
const asPath = (place: string): string =>
  place.startsWith("file://") ? decodeURI(place.replace(/^file:\/\/(\/(?=[A-Z]:))?/, "")) : place;
