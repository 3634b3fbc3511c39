import { shorten } from "../input/show.ts";
import type { SubscriptionInfo } from "./types.ts";

/** A tracer's report: the subscriptions that it can list, and how many began before it. */
export function formatReport(subscriptions: SubscriptionInfo[], unlisted: number): string {
  const table = subscriptions.length ? tabulate(subscriptions) : "";
  if (!unlisted) return table || "No live subscriptions.";
  const [count, them] =
    unlisted === 1 ? ["1 more subscription", "it"] : [`${unlisted} more subscriptions`, "them"];
  const note = `${count} began before the tracer, and cannot be listed. To see ${them}, call trace() in a module that the entry file imports first.`;
  return table ? `${table}\n${note}` : note;
}

const HEAD = ["Count", "Name", "Delay (ms)", "Calls", "Skipped", "Errors", "Running", "Longest (ms)", "Site"];
const TEXT_COLUMNS = [1, 8];

/** A name may come from anywhere, and must not break the table or command the terminal. */
const printable = (text: string): string =>
  text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);

function rowOf(like: SubscriptionInfo[]): string[] {
  const { name, delay, site = "", caller } = like[0] as SubscriptionInfo;
  const sums = (["calls", "skipped", "errors", "running"] as const).map((field) =>
    like.reduce((sum, each) => sum + Number(each[field]), 0),
  );
  const longest = like.reduce((most, { maxDuration }) => Math.max(most, maxDuration), 0);
  return [
    like.length,
    shorten(name),
    Number(delay.toFixed(3)),
    ...sums,
    longest.toFixed(1),
    caller ? `${caller} at ${site}` : site,
  ].map((cell) => printable(String(cell)));
}

/** A table with one row for the subscriptions of one name, delay and site, the most numerous first. */
function tabulate(subscriptions: SubscriptionInfo[]): string {
  const groups = new Map<string, SubscriptionInfo[]>();
  for (const each of subscriptions) {
    const key = JSON.stringify([each.name, each.delay, each.site, each.caller]);
    const like = groups.get(key) ?? [];
    like.push(each);
    groups.set(key, like);
  }
  const rows = [HEAD, ...[...groups.values()].sort((a, b) => b.length - a.length).map(rowOf)];
  const widths = HEAD.map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0),
  );
  const pad = (cell: string, column: number): string =>
    cell[TEXT_COLUMNS.includes(column) ? "padEnd" : "padStart"](widths[column] ?? 0);
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}
