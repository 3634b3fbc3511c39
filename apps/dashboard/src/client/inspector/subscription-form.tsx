import { toMilliseconds } from "@tickpool/core";
import { type ReactElement, useId, useState } from "react";
import type { Entry } from "./subscriptions.tsx";

const UNITS = ["milliseconds", "seconds", "minutes", "hours", "days"];

export function SubscriptionForm({ onAdd }: { onAdd(entry: Omit<Entry, "id">): void }): ReactElement {
  const [amount, setAmount] = useState("2");
  const [unit, setUnit] = useState("seconds");
  const [throws, setThrows] = useState(false);
  const [own, setOwn] = useState(false);
  const [invalid, setInvalid] = useState(false);
  const messageId = useId();

  function submit(event: { preventDefault(): void }): void {
    event.preventDefault();
    const valid = amount.trim() !== "" && Number(amount) >= 0 && Number.isFinite(Number(amount));
    setInvalid(!valid);
    if (valid) onAdd({ delay: toMilliseconds({ [unit]: Number(amount) }), throws, own });
  }

  return (
    <form className="controls" onSubmit={submit}>
      <label className="field">
        Every
        <input
          inputMode="decimal"
          size={6}
          value={amount}
          aria-invalid={invalid}
          aria-describedby={messageId}
          onChange={(event) => setAmount(event.target.value)}
        />
      </label>
      <p id={messageId} className="error" role="alert" hidden={!invalid}>
        Enter a number, 0 or more.
      </p>
      <label className="field">
        Unit
        <select value={unit} onChange={(event) => setUnit(event.target.value)}>
          {UNITS.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      <label className="check">
        <input type="checkbox" checked={throws} onChange={(event) => setThrows(event.target.checked)} />{" "}
        Throws
      </label>
      <label className="check">
        <input type="checkbox" checked={own} onChange={(event) => setOwn(event.target.checked)} /> Own phase
      </label>
      <button type="submit" className="primary">
        Add
      </button>
      <button type="button" onClick={() => onAdd({ delay: toMilliseconds("30 days"), throws, own })}>
        Add 30 days
      </button>
      <button type="button" onClick={() => onAdd({ delay: 1000, takes: 300 })}>
        Add a slow one
      </button>
      <button type="button" onClick={() => onAdd({ delay: 1000, takes: 2500 })}>
        Add an overlapping one
      </button>
    </form>
  );
}
