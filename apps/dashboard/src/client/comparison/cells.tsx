import { useInterval } from "@tickpool/react-hooks";
import { memo, type ReactElement, useEffect, useState } from "react";
import { useCommitCount } from "../ui/use-commit-count.ts";

export const PERIOD = 1000;

/** What the cells have caused so far. */
export const tally = { ownTimers: 0, commits: 0 };

function Cell({ ticks }: { ticks: number }): ReactElement {
  useCommitCount(tally);
  return <i className={ticks % 2 ? "on" : undefined} />;
}

export const PooledCell = memo(function PooledCell(): ReactElement {
  const [ticks, setTicks] = useState(0);
  useInterval(() => setTicks((n) => n + 1), PERIOD);
  return <Cell ticks={ticks} />;
});

export const UnpooledCell = memo(function UnpooledCell(): ReactElement {
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTicks((n) => n + 1), PERIOD);
    tally.ownTimers++;
    return () => {
      clearInterval(timer);
      tally.ownTimers--;
    };
  }, []);
  return <Cell ticks={ticks} />;
});
