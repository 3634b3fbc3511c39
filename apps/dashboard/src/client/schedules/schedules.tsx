import { useCountdown, usePolling, useRelativeTime } from "@tickpool/react-hooks";
import type { ReactElement } from "react";
import type { ScheduleAction, ScheduleRow } from "../../api.ts";
import { query } from "../queries.ts";
import { send } from "../requests.ts";
import { type Trouble, troubleOf } from "../status/trouble.ts";
import { useChange } from "../status/use-change.tsx";
import { formatDelay, formatDuration } from "../ui/format.ts";
import { Mark } from "../ui/mark.tsx";
import { Panel } from "../ui/panel.tsx";
import { Table } from "../ui/table.tsx";

const schedulesQuery = query<ScheduleRow[]>("/api/schedules");

function State({ running, paused, failures, nextRunAt }: ScheduleRow): string {
  const left = useCountdown(nextRunAt);
  if (running) return failures ? `Running, attempt ${failures + 1}` : "Running";
  if (paused) return "Paused";
  if (left === null) return "Finished";
  return `${failures ? "Retry" : "Next run"} ${left ? `in ${formatDuration(left)}` : "is due"}`;
}

function LastRun({ lastRunAt, lastError }: ScheduleRow): ReactElement | string {
  const when = useRelativeTime(lastRunAt, { locale: "en" });
  if (!when) return "No run has ended yet";
  if (lastError === null) return `Began ${when}, and succeeded`;
  return (
    <span className="error">
      Began {when}, and failed: {lastError}
    </span>
  );
}

function Row({
  schedule,
  trouble,
  onAction,
}: {
  schedule: ScheduleRow;
  trouble: Trouble | undefined;
  onAction(action: ScheduleAction): void;
}): ReactElement {
  const { name, rule, paused } = schedule;
  const toggle = paused ? "Resume" : "Pause";
  return (
    <tr>
      <th scope="row">{name}</th>
      <td>{"cron" in rule ? `cron ${rule.cron}` : `every ${formatDelay(rule.every)}`}</td>
      <td>
        {(paused || !trouble) && <State {...schedule} />} <Mark trouble={trouble} />
      </td>
      <td>
        <LastRun {...schedule} />
      </td>
      <td>
        <div className="controls">
          <button
            type="button"
            aria-label={`Run now: ${name}`}
            disabled={paused}
            onClick={() => onAction("runNow")}
          >
            Run now
          </button>
          <button
            type="button"
            aria-label={`${toggle}: ${name}`}
            onClick={() => onAction(paused ? "resume" : "pause")}
          >
            {toggle}
          </button>
        </div>
      </td>
    </tr>
  );
}

export function Schedules(): ReactElement {
  const schedules = usePolling(schedulesQuery);
  const trouble = troubleOf(schedules);
  const { report, alert } = useChange();

  function act(name: string, action: ScheduleAction): void {
    report(send("POST", `/api/schedule?${new URLSearchParams({ name, action })}`).finally(schedules.refresh));
  }

  return (
    <Panel
      wide
      title="Schedules"
      lead="The server keeps these on files, so they survive its restart. A run takes 2 s, and sync fails at times and is retried once."
      trouble={trouble}
    >
      <Table className="schedules" columns={["Name", "Rule", "State", "Last run", "Controls"]}>
        {schedules.data?.map((schedule) => (
          <Row
            key={schedule.name}
            schedule={schedule}
            trouble={trouble}
            onAction={(action) => act(schedule.name, action)}
          />
        ))}
      </Table>
      {alert}
    </Panel>
  );
}
