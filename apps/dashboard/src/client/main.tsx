import { acrossTabs, Poller } from "@tickpool/core/polling";
import { IntervalPoolProvider } from "@tickpool/react-hooks";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { Comparison } from "./comparison/comparison.tsx";
import { Faults } from "./faults/faults.tsx";
import { Inspector } from "./inspector/inspector.tsx";
import { Jobs } from "./jobs/jobs.tsx";
import { Keys } from "./keys/keys.tsx";
import { Monitor } from "./monitor/monitor.tsx";
import { QueryRows } from "./query-rows/query-rows.tsx";
import "uplot/dist/uPlot.min.css";
import "./style.css";

// An app with accounts would put the account in this name.
const poller = new Poller({ share: acrossTabs("dashboard") });

createRoot(document.getElementById("root") as HTMLElement).render(
  <StrictMode>
    <IntervalPoolProvider poller={poller}>
      <header className="masthead">
        <h1>tickpool</h1>
        <p>
          One timer for every subscriber of a delay. One request for every widget, in every tab. Each number
          on this page is measured as you watch.
        </p>
      </header>
      <main>
        <Monitor />
        <Jobs />
        <QueryRows />
        <Comparison />
        <Faults />
        <Keys />
        <Inspector />
      </main>
    </IntervalPoolProvider>
  </StrictMode>,
);
