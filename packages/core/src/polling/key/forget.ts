import type { ForgetCause, Poll } from "./poll.ts";

/**
 * Forgets the keys whose hashes match. `clear` also ends their watches. No watcher is notified until every key is
 * forgotten.
 */
export function forget(engine: PollRegistry, cause: ForgetCause, matches: (hash: string) => boolean): void {
  const polls = engine.all().filter(({ hash }) => matches(hash));
  for (const listener of [...engine.forgetListeners]) listener(cause, matches);
  for (const poll of polls) poll.forget(cause);
  for (const poll of polls) if (poll.unused) engine.drop(poll);
  for (const poll of polls) poll.afterForgetting();
}

export type ForgetListener = (cause: ForgetCause, matches: (hash: string) => boolean) => void;

/** What `forget` needs from the `PollEngine`. */
export interface PollRegistry {
  readonly forgetListeners: ReadonlySet<ForgetListener>;
  all(): Poll[];
  drop(poll: Poll): void;
}
