// The parts of TanStack Query that the adapter uses. They are declared here because the adapter imports no copy of its peer.

/** A `QueryClient` of any framework. */
export interface QueryClient {
  getQueryCache(): QueryCache;
}

export interface QueryCache {
  subscribe(listener: (event: CacheEvent) => void): () => void;
}

/** The cache tells its listeners synchronously. `"updated"` comes after the query's observers have heard of the update. */
export interface CacheEvent {
  type: string;
  query: Query;
  observer?: Observer;
  /** What an `"updated"` event is about. */
  action?: { type: string };
}

export interface Query {
  state: { data: unknown; dataUpdatedAt: number; fetchStatus: string };
  options: QueryOptions;
  observers: Observer[];
}

export interface Observer {
  options: QueryOptions & { refetchInterval?: unknown; refetchIntervalInBackground?: boolean };
  getCurrentQuery(): Query;
}

interface QueryOptions {
  persister?: Persister;
  structuralSharing?: unknown;
  getNextPageParam?: unknown;
}

export type QueryFn = (context: unknown) => unknown;

/** A query that has a persister calls it in place of the `queryFn`. */
export type Persister = (queryFn: QueryFn, context: unknown, query: Query) => unknown;
