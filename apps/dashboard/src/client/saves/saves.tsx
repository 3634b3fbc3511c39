import { type ReactElement, type ReactNode, type SubmitEvent, useRef, useState } from "react";
import { type Item, LONGEST_TEXT, MOST_ITEMS } from "../../api.ts";
import { Checkbox } from "../ui/checkbox.tsx";
import { Panel } from "../ui/panel.tsx";
import { useItems } from "./use-items.ts";

/** A form with one line of text. `children` are its buttons. */
function TextForm({
  label,
  editing,
  onSubmit,
  children,
}: {
  label: string;
  /** The text to begin with. A form that has one takes the focus. */
  editing?: string;
  onSubmit(text: string): void;
  children: ReactNode;
}): ReactElement {
  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    onSubmit(String(new FormData(event.currentTarget).get("text")).trim());
    event.currentTarget.reset();
  }
  return (
    <form className="text-form" onSubmit={submit}>
      <input
        name="text"
        aria-label={label}
        placeholder={label}
        defaultValue={editing}
        // biome-ignore lint/a11y/noAutofocus: the user has just asked to edit this text
        autoFocus={editing !== undefined}
        autoComplete="off"
        required
        pattern=".*\S.*"
        title={`Up to ${LONGEST_TEXT} characters, and not only spaces`}
        maxLength={LONGEST_TEXT}
      />
      {children}
    </form>
  );
}

function Row({
  item,
  isSaving,
  onRename,
}: {
  item: Item;
  isSaving: boolean;
  onRename(item: Item): void;
}): ReactElement {
  const [isEditing, setIsEditing] = useState(false);
  const toggle = useRef<HTMLButtonElement>(null);

  function stopEditing(): void {
    setIsEditing(false);
    toggle.current?.focus();
  }

  function rename(text: string): void {
    stopEditing();
    if (text !== item.text) onRename({ id: item.id, text });
  }

  const action = isEditing ? "Cancel" : "Rename";
  return (
    <li onKeyDown={({ key }) => key === "Escape" && stopEditing()}>
      {isEditing ? (
        <TextForm label="New name" editing={item.text} onSubmit={rename}>
          <button type="submit">Save</button>
        </TextForm>
      ) : (
        <span>
          {item.text} {isSaving && <small className="note">saving…</small>}
        </span>
      )}
      <button
        ref={toggle}
        type="button"
        aria-label={`${action} ${item.text}`}
        onClick={() => setIsEditing(!isEditing)}
      >
        {action}
      </button>
    </li>
  );
}

export function Saves(): ReactElement {
  const [fails, setFails] = useState(false);
  const { items, trouble, saving, failures, add, rename } = useItems(fails);
  const isFull = !!items && items.length >= MOST_ITEMS;
  return (
    <Panel
      title="Saves"
      lead="The list is polled every second, and a save takes 3 s. The change shows at once, and no poll undoes it. The server keeps the list until it restarts."
      trouble={trouble}
    >
      <TextForm label="New item" onSubmit={add}>
        <button type="submit" className="primary" disabled={!items || isFull}>
          Add
        </button>
      </TextForm>
      <Checkbox checked={fails} onChange={setFails}>
        Make saves fail
      </Checkbox>
      <ul className="items" aria-label="Items">
        {items?.map((item) => (
          <Row
            key={item.id}
            item={item}
            isSaving={saving.some(({ id }) => id === item.id)}
            onRename={rename}
          />
        ))}
      </ul>
      {isFull && <p className="note">The list is full at {MOST_ITEMS} items.</p>}
      {failures.map(({ id, message }) => (
        <p key={id} className="error" role="alert">
          {message}
        </p>
      ))}
    </Panel>
  );
}
