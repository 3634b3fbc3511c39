import { useInterval } from "@tickpool/react-hooks";
import { memo, type ReactElement, useEffect, useLayoutEffect, useState } from "react";

export const PERIOD = 1000;

/** What the cells have caused so far. */
export const tally = { ownTimers: 0, commits: 0 };
let rendered = false;

/** React's Profiler is silent in production. The first layout effect after any cell's render marks one commit. */
function Cell({ ticks }: { ticks: number }): ReactElement {
  rendered = true;
  useLayoutEffect(() => {
    if (rendered) tally.commits++;
    rendered = false;
  });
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
