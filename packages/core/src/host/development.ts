// What only tests and developers need. Bundlers for browsers take development.browser.ts in place of this file.

import { explainDuration } from "../input/duration-hints.ts";
import { FakeAwareHost } from "./fakes/fake-aware-host.ts";
import type { Host } from "./host.ts";

/** A host for the present global timers. */
export const createHost = (): Host => new FakeAwareHost();

/** What to add to the error for a refused duration: why, if the value was clearly meant as one. */
export const durationHint = (value: unknown): string => explainDuration(value);
