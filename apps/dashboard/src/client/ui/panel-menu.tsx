import { type ReactElement, useEffect, useId, useRef, useState } from "react";

/** A button that stays in the corner, and lists a link to each panel on the page. */
export function PanelMenu(): ReactElement {
  const menuId = useId();
  const menu = useRef<HTMLElement>(null);
  const [panels, setPanels] = useState<Element[]>([]);
  useEffect(() => {
    setPanels([...document.querySelectorAll(".panel")]);
    // The browser looked for the address's panel before React had rendered it.
    document.getElementById(location.hash.slice(1))?.scrollIntoView();
  }, []);
  return (
    <nav className="panel-menu" aria-label="Panels">
      <button type="button" popoverTarget={menuId}>
        Jump to…
      </button>
      <menu id={menuId} ref={menu} popover="auto">
        {panels.map((panel) => (
          <li key={panel.id}>
            <a href={`#${panel.id}`} onClick={() => menu.current?.hidePopover()}>
              {panel.querySelector("h2")?.textContent}
            </a>
          </li>
        ))}
      </menu>
    </nav>
  );
}
