import { IntervalPool } from "@tickpool/core";
import { trace } from "@tickpool/core/trace";
import { IntervalPoolProvider } from "@tickpool/react-hooks";
import { Fragment, type ReactElement, useEffect, useMemo, useState } from "react";
import { Choice } from "../ui/choice.tsx";
import { Panel } from "../ui/panel.tsx";
import { type BackendName, backends } from "./backends.ts";
import { Buckets } from "./buckets.tsx";
import { LoopFeed } from "./loop-feed.tsx";
import { SubscriptionForm } from "./subscription-form.tsx";
import { type Entry, Subscriptions } from "./subscriptions.tsx";
import { Traced } from "./traced.tsx";
import { WakeUps } from "./wake-ups.tsx";

let nextId = 0;
const withId = (entry: Omit<Entry, "id">): Entry => ({ ...entry, id: nextId++ });
const FIRST = [{ delay: 400 }, { delay: 1000 }, { delay: 1000 }, { delay: 1100, own: true }, { delay: 3000 }];

export function Inspector(): ReactElement {
  const [backend, setBackend] = useState<BackendName>("steady");
  const [paused, setPaused] = useState(false);
  const [entries, setEntries] = useState(() => FIRST.map(withId));
  const { interval, longest } = backends[backend];
  // The table counts the errors, which are thrown on purpose.
  const [pool, tracer] = useMemo(() => {
    const pool = new IntervalPool({ interval, onError() {} });
    return [pool, trace(pool, { sites: false })] as const;
  }, [interval]);
  useEffect(() => (paused ? pool.pause() : pool.resume()), [pool, paused]);

  return (
    <Panel
      wide
      title="Pool inspector"
      lead="One timer per row, however many subscribe, and one per own phase. Below, a tracer lists the subscriptions by name."
    >
      <IntervalPoolProvider pool={pool}>
        <div className="toolbar">
          <SubscriptionForm onAdd={(entry) => setEntries([...entries, withId(entry)])} />
          <div className="controls described">
            <Choice
              label="Backend"
              options={Object.keys(backends) as BackendName[]}
              value={backend}
              onChange={setBackend}
              describe={(name) => backends[name].does}
            />
            <button type="button" onClick={() => setPaused(!paused)}>
              {paused ? "Resume" : "Pause"}
            </button>
          </div>
        </div>
        <Subscriptions
          entries={entries}
          longest={longest}
          onRemove={(entry) => setEntries(entries.filter((other) => other !== entry))}
        />
        {/* A new backend is a new pool, so all that is measured on it starts over. */}
        <Fragment key={backend}>
          <Buckets />
          <Traced tracer={tracer} />
          <div className="figures loop">
            <WakeUps />
            <LoopFeed />
          </div>
        </Fragment>
      </IntervalPoolProvider>
    </Panel>
  );
}
