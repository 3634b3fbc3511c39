import { useStopwatch, useTimer } from "@tickpool/react-hooks";
import { type ReactElement, useRef, useState } from "react";
import { Figure } from "../ui/figure.tsx";
import { formatClock, formatSeconds } from "../ui/format.ts";
import { Panel } from "../ui/panel.tsx";
import { Toast } from "./toast.tsx";

type Controls = { paused: boolean; pause(): void; resume(): void; reset(): void };

function Buttons({ paused, pause, resume, reset }: Controls): ReactElement {
  return (
    <div className="controls">
      <button type="button" onClick={paused ? resume : pause}>
        {paused ? "Start" : "Stop"}
      </button>
      <button type="button" onClick={reset}>
        Reset
      </button>
    </div>
  );
}

function Stopwatch(): ReactElement {
  const { elapsed, ...controls } = useStopwatch({ autoStart: false, step: 100 });
  return (
    <Figure label="Stopwatch" value={formatSeconds(elapsed)} unit="s">
      <Buttons {...controls} />
    </Figure>
  );
}

function Timer({ onEnd }: { onEnd(): void }): ReactElement {
  const { remaining, ...controls } = useTimer("10s", {
    autoStart: false,
    onEnd() {
      controls.pause();
      onEnd();
    },
  });
  function start(): void {
    if (!remaining) controls.reset();
    controls.resume();
  }
  return (
    <Figure label="Timer" value={formatClock(remaining)}>
      <Buttons {...controls} resume={start} />
    </Figure>
  );
}

export function Timers(): ReactElement {
  const [toast, setToast] = useState<{ id: string; text: string }>();
  const showButton = useRef<HTMLButtonElement>(null);
  const toasts = useRef<HTMLDivElement>(null);
  const show = (text: string): void => setToast({ id: crypto.randomUUID(), text });

  function close(): void {
    // The focused button is about to go, and focus would drop to the page.
    if (toasts.current?.contains(document.activeElement)) showButton.current?.focus();
    setToast(undefined);
  }

  return (
    <Panel
      title="Timers"
      lead="Stopping loses no fraction of a second. The toast shows for 5 s, and waits while it is hovered or focused."
    >
      <div className="figures pair">
        <Stopwatch />
        <Timer onEnd={() => show("The timer has ended.")} />
      </div>
      <div className="controls">
        <button ref={showButton} type="button" onClick={() => show("Hover here to keep this.")}>
          Show a toast
        </button>
      </div>
      <div ref={toasts} className="toasts" aria-live="polite">
        {toast && <Toast key={toast.id} text={toast.text} onClose={close} />}
      </div>
    </Panel>
  );
}
