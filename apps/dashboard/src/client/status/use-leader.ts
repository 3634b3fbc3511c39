import { useNow } from "@tickpool/react-hooks";
import { poller } from "../queries.ts";

/** The keys whose request in flight is this tab's. `observe` tells of no other tab's requests. */
const requestedHere = new Set<unknown>();
poller.observe(({ type, key }) => (type === "request" ? requestedHere.add(key) : requestedHere.delete(key)));

function leaderOf(key: unknown): "this tab" | "another tab" | undefined {
  const info = poller.inspect().find((each) => each.key === key);
  if (!info) return undefined;
  if (info.nextRequestAt !== null) return "this tab";
  if (info.reason === "in flight") return requestedHere.has(key) ? "this tab" : "another tab";
  // A request that another tab's reply has replaced ends with no event.
  requestedHere.delete(key);
  return info.reason === "led elsewhere" ? "another tab" : undefined;
}

/** Which tab makes a key's requests now, whether or not they succeed. */
export function useLeader(key: unknown): ReturnType<typeof leaderOf> {
  return useNow(100, { select: () => leaderOf(key) });
}
