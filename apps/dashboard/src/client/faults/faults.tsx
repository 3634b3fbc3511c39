import { useElapsed, usePoller, usePolling } from "@tickpool/react-hooks";
import { type ReactElement, useState } from "react";
import { FAULTS, type Fault, type ServerReport } from "../../api.ts";
import { hostQuery, serverQuery } from "../queries.ts";
import { send } from "../requests.ts";
import { retryNow } from "../status/recovery.ts";
import { troubleOf } from "../status/trouble.ts";
import { useChange } from "../status/use-change.tsx";
import { Choice } from "../ui/choice.tsx";
import { Figure } from "../ui/figure.tsx";
import { formatSeconds } from "../ui/format.ts";
import { Panel } from "../ui/panel.tsx";
import { Outcomes } from "./outcomes.tsx";

const EFFECTS: Record<Fault, string> = {
  healthy: "Every request is answered at once.",
  slow: "Each reply takes 2 s, so ticks are passed over meanwhile.",
  flaky: "Every third request gets a 503.",
  failing: "Every request gets a 503, so the waits grow.",
  hung: "No request is answered, so each one times out.",
};

function FaultSwitch(): ReactElement {
  const poller = usePoller();
  const server = usePolling(serverQuery);
  const { report, alert } = useChange();

  function choose(fault: Fault): void {
    const optimisticData = (before?: ServerReport): ServerReport | undefined =>
      before && { ...before, fault };
    report(poller.mutate(serverQuery.key, () => send("PUT", "/api/fault", fault), { optimisticData }));
  }

  return (
    <>
      <div className="controls described">
        <Choice
          label="The API is"
          options={FAULTS}
          value={troubleOf(server) ? undefined : server.data?.fault}
          onChange={choose}
          describe={(fault) => EFFECTS[fault]}
        />
        <button type="button" onClick={retryNow}>
          Retry now
        </button>
      </div>
      {alert}
    </>
  );
}

function Age({ updatedAt }: { updatedAt: number | undefined }): ReactElement {
  const age = useElapsed(updatedAt, { step: 100 });
  return <Figure label="Age of the data" value={age === null ? undefined : formatSeconds(age)} unit="s" />;
}

export function Faults(): ReactElement {
  const [retries, setRetries] = useState(false);
  // A change of options makes this the key's newest watcher, whose options apply.
  const { status, pausedBy, failureCount, updatedAt } = usePolling({
    ...hostQuery,
    retries: retries ? 2 : 0,
  });
  return (
    <Panel
      title="Faults"
      lead="Break the monitor’s API. Requests time out after 3 s and back off up to 8 s, and the last data stays."
      trouble={troubleOf(usePolling(serverQuery))}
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
        Retry twice before a failure shows (in the tab that is fetching)
      </label>
      <div className="figures">
        <Figure
          label="Status"
          value={<span className={failureCount ? "error" : undefined}>{pausedBy ? "paused" : status}</span>}
        />
        <Figure label="Failures in a row" value={failureCount} />
        <Age updatedAt={updatedAt} />
      </div>
      <Outcomes />
    </Panel>
  );
}
