import { type ReactElement, useId } from "react";

interface Props<T> {
  label: string;
  options: readonly T[];
  value: T | undefined;
  onChange: (value: NoInfer<T>) => void;
}

/** Radio buttons, drawn as one segmented control. */
export function Choice<T extends string>({ label, options, value, onChange }: Props<T>): ReactElement {
  const name = useId();
  return (
    <fieldset className="choice">
      <legend>{label}</legend>
      {options.map((option) => (
        <label key={option}>
          <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
          {option}
        </label>
      ))}
    </fieldset>
  );
}
