import { toMilliseconds } from "@tickpool/core";
import { type ReactElement, useId, useState } from "react";
import { Checkbox } from "../ui/checkbox.tsx";
import { parseDelay } from "./parse-delay.ts";
import type { Entry } from "./subscriptions.tsx";

const UNITS = ["milliseconds", "seconds", "minutes", "hours", "days"];

export function SubscriptionForm({ onAdd }: { onAdd(entry: Omit<Entry, "id">): void }): ReactElement {
  const [amount, setAmount] = useState("2");
  const [unit, setUnit] = useState("seconds");
  const [throws, setThrows] = useState(false);
  const [own, setOwn] = useState(false);
  const [problem, setProblem] = useState<string>();
  const messageId = useId();

  function add(entry: Pick<Entry, "delay" | "takes">): void {
    setProblem(undefined);
    onAdd({ ...entry, throws, own });
  }

  function submit(event: { preventDefault(): void }): void {
    event.preventDefault();
    const parsed = parseDelay(amount, unit);
    if ("problem" in parsed) setProblem(parsed.problem);
    else add(parsed);
  }

  return (
    <form className="controls" onSubmit={submit}>
      <label className="field">
        Every
        <input
          inputMode="decimal"
          size={6}
          value={amount}
          aria-invalid={!!problem}
          aria-describedby={messageId}
          onChange={(event) => setAmount(event.target.value)}
        />
      </label>
      <label className="field">
        Unit
        <select value={unit} onChange={(event) => setUnit(event.target.value)}>
          {UNITS.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      <Checkbox checked={throws} onChange={setThrows}>
        Throws
      </Checkbox>
      <Checkbox checked={own} onChange={setOwn}>
        Own phase
      </Checkbox>
      <button type="submit" className="primary">
        Add
      </button>
      <button type="button" onClick={() => add({ delay: toMilliseconds("30 days") })}>
        Add 30 days
      </button>
      <button type="button" onClick={() => add({ delay: 1000, takes: 300 })}>
        Add a slow one
      </button>
      <button type="button" onClick={() => add({ delay: 1000, takes: 2500 })}>
        Add an overlapping one
      </button>
      <p id={messageId} className="error" role="alert" hidden={!problem}>
        {problem}
      </p>
    </form>
  );
}
