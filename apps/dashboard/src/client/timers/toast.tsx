import { useTimeout } from "@tickpool/react-hooks";
import { type ReactElement, useState } from "react";

/** Closes after 5 s in which it was neither hovered nor focused. */
export function Toast({ text, onClose }: { text: string; onClose(): void }): ReactElement {
  const [isHovered, setIsHovered] = useState(false);
  const [isFocused, setIsFocused] = useState(false);
  const paused = isHovered || isFocused;
  useTimeout(onClose, "5s", { paused });
  return (
    <fieldset
      className="toast"
      aria-label="Toast"
      onPointerEnter={() => setIsHovered(true)}
      onPointerLeave={() => setIsHovered(false)}
      onFocus={() => setIsFocused(true)}
      onBlur={() => setIsFocused(false)}
    >
      <span>
        {text} {paused && <small className="note">waiting for you</small>}
      </span>
      <button type="button" onClick={onClose}>
        Close
      </button>
    </fieldset>
  );
}
