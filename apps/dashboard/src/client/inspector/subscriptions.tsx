import { delay as sleep } from "@tickpool/core/timers";
import { useInterval } from "@tickpool/react-hooks";
import { type MouseEvent, type ReactElement, useRef } from "react";
import { formatDelay } from "../ui/format.ts";

export interface Entry {
  id: number;
  delay: number;
  throws?: boolean;
  own?: boolean;
  /** How long each call takes. One that outlasts its delay skips ticks. */
  takes?: number;
}

const nameOf = ({ delay, own, throws, takes }: Entry): string =>
  [
    formatDelay(delay),
    own && "own phase",
    throws && "throws",
    takes && (takes > delay ? "overlapping" : "slow"),
  ]
    .filter(Boolean)
    .join(", ");

function Chip({
  entry,
  tooLong,
  onRemove,
}: {
  entry: Entry;
  tooLong: boolean;
  onRemove(): void;
}): ReactElement {
  const { delay, throws, own, takes } = entry;
  function end(): void {
    if (throws) throw new Error("Thrown on purpose");
  }
  const tick = (): unknown => (takes ? sleep(takes).then(end) : end());
  /** By the second click of a double click, the next chip has moved under the pointer. */
  function removeAtFirstClick({ detail }: MouseEvent): void {
    if (detail <= 1) onRemove();
  }
  const name = nameOf(entry);
  useInterval(tick, tooLong ? null : delay, { name, phase: own ? "own" : "shared", overlap: "skip" });
  return (
    <li>
      {name}
      {tooLong && <span className="error">too long for this backend</span>}
      <button type="button" aria-label={`Remove ${name}`} onClick={removeAtFirstClick}>
        ×
      </button>
    </li>
  );
}

/** A chip per subscription. `longest` is the longest delay that the backend can wait. */
export function Subscriptions({
  entries,
  longest,
  onRemove,
}: {
  entries: Entry[];
  longest: number;
  onRemove(entry: Entry): void;
}): ReactElement {
  const list = useRef<HTMLUListElement>(null);
  function remove(entry: Entry, place: number): void {
    // The focused button is about to go, and focus would drop to the page.
    const buttons = list.current?.querySelectorAll("button");
    (buttons?.[place + 1] ?? buttons?.[place - 1] ?? list.current)?.focus();
    onRemove(entry);
  }
  return (
    <ul ref={list} className="chips" aria-label="Subscriptions" tabIndex={-1}>
      {entries.map((entry, place) => (
        <Chip
          key={entry.id}
          entry={entry}
          tooLong={entry.delay > longest}
          onRemove={() => remove(entry, place)}
        />
      ))}
    </ul>
  );
}
