import { IntervalPool } from "@tickpool/core";
import { IntervalPoolProvider, useInterval } from "@tickpool/react-hooks";
import { type ReactElement, useEffect, useMemo, useState } from "react";
import { Choice } from "../ui/choice.tsx";
import { Panel } from "../ui/panel.tsx";
import { type BackendName, backends } from "./backends.ts";
import { Buckets } from "./buckets.tsx";
import { formatDuration } from "./format.ts";
import { LoopFeed } from "./loop-feed.tsx";
import { SubscriptionForm } from "./subscription-form.tsx";

let nextId = 0;
const entry = (delay: number, throws = false): { id: number; delay: number; throws: boolean } => ({
  id: nextId++,
  delay,
  throws,
});

function Subscription({
  delay,
  throws,
  tooLong,
  onRemove,
}: {
  delay: number;
  throws: boolean;
  tooLong: boolean;
  onRemove(): void;
}): ReactElement {
  useInterval(
    () => {
      if (throws) throw new Error("Thrown on purpose");
    },
    tooLong ? null : delay,
  );
  const name = `${formatDuration(delay)}${throws ? ", throws" : ""}`;
  return (
    <li>
      {name}
      {tooLong && <span className="error">too long for this backend</span>}
      <button type="button" aria-label={`Remove ${name}`} onClick={onRemove}>
        ×
      </button>
    </li>
  );
}

export function Inspector(): ReactElement {
  const [backend, setBackend] = useState<BackendName>("steady");
  const [paused, setPaused] = useState(false);
  const [entries, setEntries] = useState(() => [250, 1000, 1000, 3000].map((delay) => entry(delay)));
  const { interval, longest } = backends[backend];
  // The table counts the errors, which are thrown on purpose.
  const pool = useMemo(() => new IntervalPool({ interval, onError() {} }), [interval]);
  useEffect(() => (paused ? pool.pause() : pool.resume()), [pool, paused]);

  return (
    <Panel
      wide
      title="Pool inspector"
      lead="One row per bucket, and one timer per row, however many subscribe to it."
    >
      <IntervalPoolProvider pool={pool}>
        <div className="toolbar">
          <SubscriptionForm onAdd={(delay, throws) => setEntries([...entries, entry(delay, throws)])} />
          <div className="controls">
            <Choice
              label="Backend"
              options={Object.keys(backends) as BackendName[]}
              value={backend}
              onChange={setBackend}
            />
            <button type="button" onClick={() => setPaused(!paused)}>
              {paused ? "Resume" : "Pause"}
            </button>
          </div>
        </div>
        <ul className="chips" aria-label="Subscriptions">
          {entries.map(({ id, ...subscription }) => (
            <Subscription
              key={id}
              {...subscription}
              tooLong={subscription.delay > longest}
              onRemove={() => setEntries(entries.filter((other) => other.id !== id))}
            />
          ))}
        </ul>
        <Buckets />
        <LoopFeed />
      </IntervalPoolProvider>
    </Panel>
  );
}
