import { useInterval } from "@tickpool/react-hooks";
import { type ReactElement, useRef } from "react";
import { formatDuration } from "../ui/format.ts";

export interface Entry {
  id: number;
  delay: number;
  throws?: boolean;
  own?: boolean;
}

function Chip({
  entry: { delay, throws, own },
  tooLong,
  onRemove,
}: {
  entry: Entry;
  tooLong: boolean;
  onRemove(): void;
}): ReactElement {
  function tick(): void {
    if (throws) throw new Error("Thrown on purpose");
  }
  useInterval(tick, tooLong ? null : delay, { phase: own ? "own" : "shared" });
  const name = [formatDuration(delay), own && "own phase", throws && "throws"].filter(Boolean).join(", ");
  return (
    <li>
      {name}
      {tooLong && <span className="error">too long for this backend</span>}
      <button type="button" aria-label={`Remove ${name}`} onClick={onRemove}>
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
