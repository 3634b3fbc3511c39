import { usePolling } from "@tickpool/react-hooks";
import type { ReactElement } from "react";
import type { HostSample } from "../../api.ts";
import { hostQuery, recentRate, serverQuery, THIS_TAB } from "../queries.ts";
import { Figure } from "../ui/figure.tsx";
import { Panel } from "../ui/panel.tsx";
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
  const { data, status } = usePolling(hostQuery);
  const samples = data?.body ?? [];
  return (
    <Figure label={label} value={samples.at(-1)?.[field].toFixed(1)} unit={unit}>
      {status === "error" && <span className="badge bad">{data ? "stale" : "no data"}</span>}
      <Chart
        times={samples.map(({ at }) => at)}
        values={samples.map((sample) => sample[field])}
        ceiling={ceiling}
      />
    </Figure>
  );
}

function RequestRate(): ReactElement {
  const history = usePolling(serverQuery).data?.body.history ?? [];
  const counts = history.map(({ requests }) => requests);
  return (
    <Figure label="Requests at the server" value={recentRate(counts)} unit="per s">
      <Chart times={history.map(({ at }) => at)} values={counts} ceiling={4} />
    </Figure>
  );
}

function Source(): ReactElement {
  const { data } = usePolling(hostQuery);
  const server = usePolling(serverQuery);
  return (
    <p className="note">
      <span className="badge" role="status">
        {!data ? "Connecting" : data.tab === THIS_TAB ? "This tab is fetching" : "Fed by another tab"}
      </span>{" "}
      {server.status === "error" ? (
        <span className="error">The server cannot be reached.</span>
      ) : (
        `${server.data?.body.total ?? 0} requests so far.`
      )}{" "}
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
