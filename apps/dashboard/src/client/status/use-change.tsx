import { usePolling } from "@tickpool/react-hooks";
import { type ReactElement, useState } from "react";
import { serverQuery } from "../queries.ts";

/** The least time for which a failure shows, in milliseconds. */
const READING_TIME = 5000;

/**
 * For a control that sends changes. Give `report` each change's promise, and render `alert`. A failure shows until the next
 * change, or until the server has answered a poll and there has been time to read.
 */
export function useChange(): { report(change: Promise<unknown>): void; alert: ReactElement | undefined } {
  const { updatedAt = 0 } = usePolling(serverQuery);
  const [failure, setFailure] = useState<{ message: string; at: number }>();

  function report(change: Promise<unknown>): void {
    setFailure(undefined);
    change.catch(({ message }) => setFailure({ message, at: Date.now() }));
  }

  if (!failure || updatedAt > failure.at + READING_TIME) return { report, alert: undefined };
  const alert = (
    <p className="error" role="alert">
      The server did not take the change. {failure.message}.
    </p>
  );
  return { report, alert };
}
