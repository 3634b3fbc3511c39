import { protectsRequest } from "./load.ts";
import type { Poll } from "./poll.ts";
import { cutOff, overwritten, overwrittenInFlight } from "./state.ts";

/**
 * Makes `data` the key's. That usually aborts the request in flight, whose reply would be older. `load.ts` says what
 * happens instead to a key that has yet to load.
 *
 * `isFromNothing` says that an updater made the data from `undefined`.
 */
export function setData(poll: Poll, data: unknown, isFromNothing: boolean, now: number): void {
  const { record, request } = poll;
  const { load, settledAt } = record.history;
  // A watched key that has never settled awaits its first request, even while the tabs are still choosing who makes it.
  const awaitsFirst = !!poll.options && settledAt === undefined;
  // Once a key has loaded, a fetcher that sets data as it starts, such as a stored copy, still means to get its reply.
  const isFromFetcher = request?.isStarting && !awaitsFirst;
  if (request && (protectsRequest(load) || isFromFetcher)) {
    poll.edit(overwrittenInFlight(record, data));
    return;
  }
  const isBeforeLoad = awaitsFirst || (isFromNothing && load !== "loaded");
  poll.edit(cutOff(overwritten(record, data, isBeforeLoad ? "set before load" : "set", now), request));
}
