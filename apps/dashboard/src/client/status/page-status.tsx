import { usePolling } from "@tickpool/react-hooks";
import type { ReactElement } from "react";
import { serverQuery } from "../queries.ts";
import { retryNow } from "./recovery.ts";
import { troubleOf } from "./trouble.ts";
import { useIsIdle } from "./use-is-idle.ts";

function Notice(): ReactElement | null {
  const server = usePolling(serverQuery);
  const isIdle = useIsIdle();
  if (troubleOf(server) === "offline")
    return <p className="error">The browser is offline, so polling is paused.</p>;
  if (server.status === "error")
    return (
      <p className="error">
        The server cannot be reached.{" "}
        <button type="button" onClick={retryNow}>
          Try again
        </button>
      </p>
    );
  return isIdle ? <p>The page is idle, so its figures can be 10 s old.</p> : null;
}

/** Says what holds for every panel, wherever the page is scrolled to. */
export function PageStatus(): ReactElement {
  return (
    <aside className="page-status" aria-label="State of the page" aria-live="polite">
      <Notice />
    </aside>
  );
}
