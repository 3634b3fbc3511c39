import type { Poll } from "./poll.ts";
import { type History, hasLoaded, overwritten, overwrittenInFlight } from "./state.ts";

/**
 * Makes `data` the key's. That usually aborts the request in flight, whose reply would be older. If the key has yet to
 * load, it is fetched again, but only once: the request that replaces its first load runs to its end.
 *
 * `isFromNothing` says that an updater made the data from `undefined`.
 */
export function setData(poll: Poll, data: unknown, isFromNothing: boolean, now: number): void {
  const { record, request } = poll;
  const { history } = record;
  // A watched key that has never settled awaits its first request, even while the tabs are still choosing who makes it.
  const awaitsFirst = !!poll.options && history.settledAt === undefined;
  const isBeforeLoad = awaitsFirst || (isFromNothing && !hasReplied(history));
  // Once a key has loaded, a fetcher that sets data as it starts, such as a stored copy, still means to get its reply.
  const isFromFetcher = request?.isStarting && !awaitsFirst;
  if (request && (hasReplacedLoad(history) || isFromFetcher)) poll.edit(overwrittenInFlight(record, data));
  else {
    const edited = overwritten(record, data, isBeforeLoad && !history.provisional, now);
    poll.edit(withCutOff(edited, poll));
  }
}

/** Whether set data has taken the place of a first load already, so that no further request may be cut off for that. */
export const hasReplacedLoad = ({ provisional, startedAt }: History): boolean =>
  !!provisional && startedAt !== undefined;

/** Whether the key's data comes from a good reply, if only before it was edited. */
export const hasReplied = (history: History): boolean =>
  hasLoaded(history) && history.startedAt !== undefined;

/** Notes in a key's next record the start of the first load that this cuts off, if it does. */
export function withCutOff(record: Poll["record"], { request }: Poll): Poll["record"] {
  const { state, history } = record;
  return request && history.provisional
    ? { state, history: { ...history, startedAt: request.startedAt } }
    : record;
}
