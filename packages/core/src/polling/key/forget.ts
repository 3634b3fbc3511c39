import type { PollEngine } from "../engine.ts";
import type { ForgetCause } from "./poll.ts";

/** Forgets the keys whose hashes match. `clear` also ends their watches. */
export function forget(engine: PollEngine, cause: ForgetCause, matches: (hash: string) => boolean): void {
  const polls = engine.all().filter(({ hash }) => matches(hash));
  for (const listener of [...engine.forgetListeners]) listener(cause, matches);
  for (const poll of polls) poll.forget(cause);
  for (const poll of polls) if (poll.idle) engine.drop(poll);
  for (const poll of polls) poll.afterForgetting();
}
