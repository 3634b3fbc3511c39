import { usePolling } from "@tickpool/react-hooks";
import type { ReactElement } from "react";
import type { HostSample } from "../../api.ts";
import { hostQuery, serverQuery } from "../queries.ts";
import { troubleOf } from "../status/trouble.ts";
import { useLeader } from "../status/use-leader.ts";
import { Figure } from "../ui/figure.tsx";
import { Mark } from "../ui/mark.tsx";
import { Panel } from "../ui/panel.tsx";
import { formatRate } from "../ui/rate.ts";
import { Chart } from "./chart.tsx";

/** Each widget polls as if it were alone. The poller makes it one request. */
function Metric({
  label,
  field,
  unit,
  ceiling,
}: {
  label: string;
  field: keyof HostSample;
  unit?: string;
  ceiling: number;
}): ReactElement {
  const host = usePolling(hostQuery);
  const samples = host.data ?? [];
  return (
    <Figure label={label} value={samples.at(-1)?.[field].toFixed(1)} unit={unit} trouble={troubleOf(host)}>
      <Chart
        times={samples.map(({ at }) => at)}
        values={samples.map((sample) => sample[field])}
        ceiling={ceiling}
      />
    </Figure>
  );
}

function RequestRate(): ReactElement {
  const server = usePolling(serverQuery);
  const history = server.data?.history ?? [];
  const counts = history.map(({ requests }) => requests);
  return (
    <Figure
      label="Requests at the server"
      value={formatRate(counts)}
      unit="per s"
      trouble={troubleOf(server)}
    >
      <Chart times={history.map(({ at }) => at)} values={counts} ceiling={4} />
    </Figure>
  );
}

function useSourceInWords(): string {
  const { pausedBy } = usePolling(hostQuery);
  const leader = useLeader(hostQuery.key);
  if (pausedBy === "offline") return "Offline and paused";
  if (leader) return leader === "this tab" ? "This tab is fetching" : "Fed by another tab";
  return pausedBy ? "Hidden and paused" : "Connecting";
}

function Source(): ReactElement {
  const server = usePolling(serverQuery);
  return (
    <p className="note">
      <span className="badge" role="status">
        {useSourceInWords()}
      </span>{" "}
      {server.data && `${server.data.total} requests so far.`} <Mark trouble={troubleOf(server)} />{" "}
      <a href="/" target="_blank" rel="noopener">
        Open a second tab
      </a>{" "}
      or switch between several, and the rate stays flat.
    </p>
  );
}

export function Monitor(): ReactElement {
  return (
    <Panel
      wide
      title="Live monitor"
      lead="Four widgets each poll this machine once a second. The server sees one request a second for all of them."
    >
      <div className="figures charts">
        <Metric label="CPU" field="cpu" unit="%" ceiling={100} />
        <Metric label="Memory" field="memory" unit="%" ceiling={100} />
        <Metric label="Load" field="load" ceiling={2} />
        <Metric label="Event-loop delay" field="loopDelay" unit="ms" ceiling={10} />
        <RequestRate />
      </div>
      <Source />
    </Panel>
  );
}
