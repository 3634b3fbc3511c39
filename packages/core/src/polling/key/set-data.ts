import { hasReplied, protectsRequest } from "./load.ts";
import type { Poll } from "./poll.ts";
import { cutOff, type Edit, overtaken, overwritten, overwrittenInFlight } from "./state.ts";

/**
 * Makes the edit's data the key's. That usually aborts the request in flight, whose reply would be older. `load.ts` says what
 * happens instead to a key that has yet to load.
 *
 * `wasEmpty` says that the key had no data when `setData` was called.
 */
export function setData(poll: Poll, edit: Edit, wasEmpty: boolean, now: number): void {
  const { record, request } = poll;
  const { load, settledAt } = record.history;
  // A watched key that has never settled awaits its first request, even while the tabs are still choosing who makes it.
  const awaitsFirst = !!poll.options && settledAt === undefined;
  // A fetcher that sets data as it starts, such as a stored copy, still means to get its reply, which will be the newer.
  const isFromFetcher = request?.isStarting && !awaitsFirst;
  if (isFromFetcher) poll.edit(overwrittenInFlight(record, edit));
  else if (request && protectsRequest(load)) poll.edit(overtaken(overwrittenInFlight(record, edit)));
  else {
    const isFromNothing = edit.kind === "updater" && wasEmpty && !hasReplied(load);
    const event = awaitsFirst || isFromNothing ? "set before load" : "set";
    poll.edit(cutOff(overwritten(record, edit, event, now), request));
  }
}
