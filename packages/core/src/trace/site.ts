/** The place in a stack's line, as V8 ("at f (file:1:2)") and the other engines ("f@file:1:2") write it. */
const FRAME = /^\s*(?:at (?:async )?(?:.*? \()?|[^@]*@)(.+:\d+):\d+\)?$/;

/** The frames of `label` and of the library's function that the user has called. */
const OWN_FRAMES = 2;

const isLibrary = (site: string): boolean => /^node:|[\\/]node_modules[\\/]/.test(site);

/**
 * The user's `file:line` in a label's stack. It goes by depth and not by file, as a bundle has one file for all. If
 * another library subscribed, or a spy is in between, it is the nearest frame of the user's above that.
 */
export function siteOf(error: Error | undefined): string | undefined {
  const frames = (error?.stack ?? "").split("\n").flatMap((line) => FRAME.exec(line)?.[1] ?? []);
  const callers = frames.slice(OWN_FRAMES);
  const site = callers.find((each) => !isLibrary(each)) ?? callers[0];
  if (!site?.startsWith("file://")) return site;
  // As a path, which a terminal can open.
  return decodeURI(site.replace(/^file:\/\/(\/(?=[A-Z]:))?/, ""));
}
