import { useIntervalPool } from "@tickpool/react-hooks";
import { type ReactElement, useEffect, useState } from "react";
import { Figure } from "../ui/figure.tsx";

export function LoopFeed(): ReactElement {
  const pool = useIntervalPool();
  const [turns, setTurns] = useState(0);
  useEffect(() => {
    const loop = pool.iterate({ seconds: 1 }, { name: "the for await loop" });
    (async () => {
      for await (const _ of loop) setTurns((n) => n + 1);
    })();
    return () => void loop.return();
  }, [pool]);
  return (
    <Figure label="A for await loop on this pool" value={turns} unit="turns">
      <code>for await (const _ of pool.iterate(1000))</code>
    </Figure>
  );
}
