import { poller, queryClient, serverQuery } from "../queries.ts";

/** Asks again at once for all that has failed, wherever it is in its backoff. */
export function retryNow(): void {
  for (const { key, state } of poller.inspect()) if (state.failureCount) void poller.refresh(key);
  void queryClient.refetchQueries({ predicate: ({ state }) => state.status === "error" });
}

/** Has the whole page recover as soon as the server answers again. */
export function recoverTogether(): void {
  let wasDown = false;
  poller.watch(serverQuery, ({ status }) => {
    const isBack = wasDown && status === "success";
    wasDown = status === "error";
    if (isBack) retryNow();
  });
}
