import { IntervalPoolProvider } from "@tickpool/react-hooks";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { Comparison } from "./comparison/comparison.tsx";
import { Faults } from "./faults/faults.tsx";
import { Inspector } from "./inspector/inspector.tsx";
import { Jobs } from "./jobs/jobs.tsx";
import { Keys } from "./keys/keys.tsx";
import { Monitor } from "./monitor/monitor.tsx";
import { poller } from "./queries.ts";
import { QueryRows } from "./query-rows/query-rows.tsx";
import { Saves } from "./saves/saves.tsx";
import { Schedules } from "./schedules/schedules.tsx";
import { PageStatus } from "./status/page-status.tsx";
import { recoverTogether } from "./status/recovery.ts";
import { Timers } from "./timers/timers.tsx";
import { PanelMenu } from "./ui/panel-menu.tsx";
import "uplot/dist/uPlot.min.css";
import "./style.css";

recoverTogether();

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
      <PanelMenu />
      <main>
        <Monitor />
        <Jobs />
        <QueryRows />
        <Comparison />
        <Faults />
        <Saves />
        <Timers />
        <Schedules />
        <Keys />
        <Inspector />
      </main>
      <PageStatus />
    </IntervalPoolProvider>
  </StrictMode>,
);
