import { type ReactElement, useId } from "react";

interface Props<T extends string> {
  label: string;
  options: readonly T[];
  value: T | undefined;
  onChange: (value: NoInfer<T>) => void;
  /** A line on what an option does. It shows for the chosen one, and as each one's tooltip. */
  describe?: (option: NoInfer<T>) => string;
}

/** Radio buttons, drawn as one segmented control. */
export function Choice<T extends string>({
  label,
  options,
  value,
  onChange,
  describe,
}: Props<T>): ReactElement {
  const name = useId();
  return (
    <fieldset className="choice">
      <legend>{label}</legend>
      {options.map((option) => (
        <label key={option}>
          <input
            type="radio"
            name={name}
            title={describe?.(option)}
            checked={option === value}
            onChange={() => onChange(option)}
          />
          {option}
        </label>
      ))}
      {describe && <p className="note">{value ? describe(value) : "…"}</p>}
    </fieldset>
  );
}
