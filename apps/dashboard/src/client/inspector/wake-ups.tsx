import { defaultPool } from "@tickpool/core";
import { useIntervalPool } from "@tickpool/react-hooks";
import { type ReactElement, useEffect, useState } from "react";
import { Figure } from "../ui/figure.tsx";

const SECONDS = 3;

/** Ticks with no microtask between them came in one wake-up. */
export function WakeUps(): ReactElement {
  const pool = useIntervalPool();
  const [rates, setRates] = useState<{ ticks: string; wakeUps: string }>();
  useEffect(() => {
    let counts = { ticks: 0, wakeUps: 0 };
    let awake = false;
    const stopObserving = pool.observe(({ type }) => {
      if (type !== "tick") return;
      counts.ticks++;
      if (awake) return;
      awake = true;
      counts.wakeUps++;
      queueMicrotask(() => {
        awake = false;
      });
    });
    function show(): void {
      setRates({
        ticks: (counts.ticks / SECONDS).toFixed(1),
        wakeUps: (counts.wakeUps / SECONDS).toFixed(1),
      });
      counts = { ticks: 0, wakeUps: 0 };
    }
    const stopShowing = defaultPool.run({ seconds: SECONDS }, show, { phase: "own" });
    return () => {
      stopObserving();
      stopShowing();
    };
  }, [pool]);
  return (
    <>
      <Figure label="Ticks" value={rates?.ticks} unit="per s" />
      <Figure label="Wake-ups" value={rates?.wakeUps} unit="per s" />
    </>
  );
}
