import { useNow, usePoller, usePolling } from "@tickpool/react-hooks";
import { type ReactElement, useEffect, useState } from "react";
import { FAULTS, type Fault } from "../../api.ts";
import { hostQuery, serverQuery } from "../queries.ts";
import { Choice } from "../ui/choice.tsx";
import { Figure } from "../ui/figure.tsx";
import { Panel } from "../ui/panel.tsx";

function FaultSwitch(): ReactElement {
  const { data, refresh } = usePolling(serverQuery);
  const retry = usePolling(hostQuery).refresh;
  const [chosen, setChosen] = useState<Fault>();
  const [failed, setFailed] = useState(false);

  async function choose(fault: Fault): Promise<void> {
    setChosen(fault);
    const response = await fetch("/api/fault", { method: "PUT", body: fault }).catch(() => undefined);
    setFailed(!response?.ok);
    await refresh();
    setChosen((current) => (current === fault ? undefined : current));
  }

  return (
    <div className="controls">
      <Choice label="The API is" options={FAULTS} value={chosen ?? data?.body.fault} onChange={choose} />
      <button type="button" onClick={retry}>
        Retry now
      </button>
      {failed && (
        <p className="error" role="alert">
          The server did not take the change.
        </p>
      )}
    </div>
  );
}

function Outcomes(): ReactElement {
  const poller = usePoller();
  const [log, setLog] = useState<Array<{ at: number; error?: string }>>([]);
  useEffect(() => {
    let wasFetching = false;
    return poller.watch(hostQuery, ({ isFetching, error }) => {
      const ended = wasFetching && !isFetching;
      wasFetching = isFetching;
      if (!ended) return;
      const entry = { at: performance.now(), error: error ? (error as Error).message : undefined };
      setLog((entries) => [entry, ...entries].slice(0, 6));
    });
  }, [poller]);
  if (log.length < 2) return <p className="note">Waiting for replies…</p>;
  return (
    <ol className="log" aria-label="Latest replies">
      {log.slice(0, -1).map(({ at, error }, n) => (
        <li key={at}>
          <span className={error && "error"}>{error ?? "OK"}</span>
          <span>{((at - (log[n + 1]?.at ?? at)) / 1000).toFixed(1)} s after the last</span>
        </li>
      ))}
    </ol>
  );
}

export function Faults(): ReactElement {
  const [retries, setRetries] = useState(false);
  // A change of options makes this the key's newest watcher, whose options apply.
  const { status, failureCount, updatedAt } = usePolling({ ...hostQuery, retries: retries ? 2 : 0 });
  const now = useNow(100);
  return (
    <Panel
      title="Faults"
      lead="Break the monitor’s API. Requests time out after 3 s and back off up to 8 s, and the last data stays."
    >
      <FaultSwitch />
      <label className="check">
        <input
          type="checkbox"
          role="switch"
          checked={retries}
          aria-checked={retries}
          onChange={(event) => setRetries(event.target.checked)}
        />{" "}
        Retry twice before a failure shows (in the tab that leads)
      </label>
      <div className="figures">
        <Figure label="Status" value={<span className={failureCount ? "error" : undefined}>{status}</span>} />
        <Figure label="Failures in a row" value={failureCount} />
        <Figure
          label="Age of the data"
          value={updatedAt && (Math.max(0, now - updatedAt) / 1000).toFixed(1)}
          unit="s"
        />
      </div>
      <Outcomes />
    </Panel>
  );
}
