import type { PollState } from "@tickpool/core/polling";
import { usePoller } from "@tickpool/react-hooks";
import { type ReactElement, useEffect, useState } from "react";
import { hostQuery } from "../queries.ts";
import { formatSeconds } from "../ui/format.ts";

const SHOWN = 5;

interface Outcome {
  id: string;
  error?: string;
  /** Not known for a failure that came before this tab was listening. */
  at?: number;
}

/**
 * The outcome that a change of state shows, if it shows one. The end of `isFetching` does not, since a request can also be
 * lost with its tab.
 */
function outcomeOf(state: PollState<unknown>, before: PollState<unknown> | undefined): Outcome | undefined {
  const { failureCount, updatedAt, error } = state;
  const id = `${updatedAt} ${failureCount}`;
  if (!failureCount) return updatedAt === before?.updatedAt ? undefined : { id, at: updatedAt };
  if (failureCount === before?.failureCount && updatedAt === before.updatedAt) return undefined;
  return { id, error: (error as Error).message, at: before?.isFetching ? Date.now() : undefined };
}

export function Outcomes(): ReactElement {
  const poller = usePoller();
  const [log, setLog] = useState<Outcome[]>([]);
  useEffect(() => {
    let before: PollState<unknown> | undefined;
    return poller.watch(hostQuery, (state) => {
      const outcome = outcomeOf(state, before);
      before = state;
      // One more is kept than is shown, for the time between the last two.
      if (outcome) setLog((log) => [outcome, ...log.filter(({ id }) => id !== outcome.id).slice(0, SHOWN)]);
    });
  }, [poller]);
  if (!log.length) return <p className="note">Waiting for replies…</p>;
  return (
    <ol className="log" aria-label="Latest replies">
      {log.slice(0, SHOWN).map(({ id, at, error }, place) => {
        const earlierAt = log[place + 1]?.at;
        return (
          <li key={id}>
            <span className={error && "error"}>{error ?? "OK"}</span>
            {at && earlierAt && <span>{formatSeconds(at - earlierAt)} s after the last</span>}
          </li>
        );
      })}
    </ol>
  );
}
