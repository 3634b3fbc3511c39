import { useTimer } from "@tickpool/react-hooks";
import { type ReactNode, useState } from "react";
import { useTimer as usePeerTimer } from "react-timer-hook";

const HOUR = 3_600_000;

/** Each row counts down from an hour, in seconds, from when it mounts. */
export const timers: Record<string, () => ReactNode> = {
  useTimer: () => useTimer(HOUR).remaining / 1000,
  "react-timer-hook": () => {
    const [expiryTimestamp] = useState(() => new Date(Date.now() + HOUR));
    return usePeerTimer({ expiryTimestamp }).totalSeconds;
  },
};
