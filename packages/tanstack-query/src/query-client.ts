// The parts of TanStack Query that the adapter uses. They are declared here because the adapter imports no copy of its peer.

/** A `QueryClient` of any framework. */
export interface QueryClient {
  getQueryCache(): { subscribe(listener: (event: CacheEvent) => void): unknown };
  getDefaultOptions(): { queries?: { behavior?: unknown } };
  setDefaultOptions(options: object): void;
}

/** The cache tells its listeners synchronously. `"updated"` comes after the query's observers have heard of the update. */
export interface CacheEvent {
  type: string;
  query: Query;
  observer?: Observer;
}

export interface Query {
  state: { data: unknown; dataUpdatedAt: number; fetchStatus: string };
  observers: Observer[];
}

export interface Observer {
  options: { refetchInterval?: unknown; refetchIntervalInBackground?: boolean };
  getCurrentQuery(): Query;
}

/** What a query's `behavior` is given as a fetch begins. `fetchFn` makes one attempt, and may be replaced. */
export interface FetchContext {
  fetchFn: () => unknown;
}
