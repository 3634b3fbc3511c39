import { IntervalPool } from "@tickpool/core";
import { IntervalPoolProvider } from "@tickpool/react-hooks";
import { type ReactElement, useRef, useState } from "react";
import { Choice } from "../ui/choice.tsx";
import { Figure } from "../ui/figure.tsx";
import { Panel } from "../ui/panel.tsx";
import { PERIOD, PooledCell, tally, UnpooledCell } from "./cells.tsx";
import { useFrames } from "./use-frames.ts";

const MODES = ["one pool", "a timer each"] as const;
/** The cells' own pool, so that its timer count is theirs alone. */
const pool = new IntervalPool();

/** Mounts its cells over one period, as rows of a real page arrive. */
function Crowd({ size, pooled }: { size: number; pooled: boolean }): ReactElement {
  const [mounted, setMounted] = useState(0);
  useFrames((_, elapsed) => setMounted(Math.min(size, Math.ceil((size * elapsed) / PERIOD))));
  const Cell = pooled ? PooledCell : UnpooledCell;
  return (
    <div className="crowd" role="img" aria-label={`${mounted} ticking components`} data-dense={size > 600}>
      {[...Array(mounted).keys()].map((key) => (
        <Cell key={key} />
      ))}
    </div>
  );
}

/** A stretch of visible time that is being measured: its length, its longest frame, and the commits before it. */
function newSpan(): { length: number; longest: number; commits: number } {
  return { length: 0, longest: 0, commits: tally.commits };
}

function Meters(): ReactElement {
  const [shown, setShown] = useState<{ timers: number; commits: number; frame: number }>();
  const span = useRef(newSpan());
  useFrames((gap) => {
    if (gap === undefined) {
      span.current = newSpan();
      return;
    }
    const { current } = span;
    current.length += gap;
    current.longest = Math.max(current.longest, gap);
    if (current.length < PERIOD) return;
    const commits = Math.round(((tally.commits - current.commits) * 1000) / current.length);
    setShown({ timers: pool.getActiveIntervalCount() + tally.ownTimers, commits, frame: current.longest });
    span.current = newSpan();
  });
  return (
    <div className="figures">
      <Figure label="Live timers" value={shown?.timers} />
      <Figure label="React commits" value={shown?.commits} unit="per s" />
      <Figure label="Longest frame" value={shown?.frame.toFixed(0)} unit="ms" />
    </div>
  );
}

export function Comparison(): ReactElement {
  const [size, setSize] = useState(500);
  const [mode, setMode] = useState<(typeof MODES)[number]>("one pool");
  return (
    <Panel
      title="Pooled against unpooled"
      lead="Each square is a component that ticks every second. They mount at different times."
    >
      <div className="controls">
        <Choice label="Timers" options={MODES} value={mode} onChange={setMode} />
        <label className="field grow">
          Components: {size}
          <input
            type="range"
            min={10}
            max={2000}
            step={10}
            value={size}
            onChange={(event) => setSize(event.target.valueAsNumber)}
          />
        </label>
      </div>
      <Meters />
      <IntervalPoolProvider pool={pool}>
        <Crowd key={`${size} ${mode}`} size={size} pooled={mode === "one pool"} />
      </IntervalPoolProvider>
    </Panel>
  );
}
