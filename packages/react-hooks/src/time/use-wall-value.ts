import { useMemo, useSyncExternalStore } from "react";
import { type Reading, WallValue } from "./wall-value.ts";

/** What `readAt` gives, kept current. On the server and while hydrating it is read at `serverNow`, or is `null`. */
export function useWallValue<T>(
  readAt: (now: number) => Reading<T>,
  serverNow: number | null | undefined,
): T | null {
  const { subscribe, snapshot } = useMemo(() => new WallValue(readAt), [readAt]);
  return useSyncExternalStore(subscribe, snapshot, () =>
    typeof serverNow === "number" ? readAt(serverNow).value : null,
  );
}

/** The reading of a time that is missing or invalid. */
export const NOTHING: Reading<null> = { value: null, until: Infinity };
