import type { Poller, PollOptions, PollState } from "@tickpool/core/polling";

type Field = keyof PollState<unknown>;

/** One component's view of one key. Its snapshot changes only when a field that the component has read does. */
export class PollView<T> {
  /** The newest options that were rendered with this key. A later key's fetcher never gets here. */
  options: PollOptions<T>;
  /** The state before any request, which is also all that a server knows. */
  readonly initial: PollState<T>;
  readonly #poller: Poller;
  readonly #read = new Set<Field>();
  #shown: PollState<T> | undefined;
  #latest: PollState<T>;

  constructor(poller: Poller, options: PollOptions<T>) {
    const data = options.initialData;
    const status = data === undefined ? "pending" : "success";
    this.initial = {
      status,
      data,
      error: undefined,
      updatedAt: undefined,
      failureCount: 0,
      isFetching: false,
    };
    this.options = options;
    this.#poller = poller;
    this.#latest = this.initial;
  }

  watch(onChange: () => void): () => void {
    const { fetcher, interval } = this.options;
    const options: PollOptions<T> = { ...this.options, initialData: this.initial.data };
    // Anything but a function goes through as it is, for the poller to check.
    if (typeof fetcher === "function") options.fetcher = (context) => this.options.fetcher(context);
    if (typeof interval === "function") {
      options.interval = (state) => {
        const newest = this.options.interval;
        return typeof newest === "function" ? newest(state) : newest;
      };
    }
    return this.#poller.watch(options, onChange);
  }

  readonly snapshot = (): PollState<T> => {
    const state = this.#poller.getState<T>(this.options.key);
    const untouched = state.status === "pending" && !state.isFetching;
    const latest =
      untouched || (state.status === "pending" && this.initial.data !== undefined) ? this.initial : state;
    const shown = this.#shown;
    this.#latest = latest;
    if (shown && this.#read.size && [...this.#read].every((field) => Object.is(shown[field], latest[field])))
      return shown;
    this.#shown = latest;
    return latest;
  };

  /** Adds the snapshot's fields to `target`, as getters that note which are read. */
  expose<Target>(snapshot: PollState<T>, target: Target): Target & PollState<T> {
    for (const field of Object.keys(snapshot) as Field[]) {
      Object.defineProperty(target, field, {
        enumerable: true,
        get: () => {
          this.#read.add(field);
          // A field that is read for the first time may have moved on without a new snapshot.
          return (snapshot === this.#shown ? this.#latest : snapshot)[field];
        },
      });
    }
    return target as Target & PollState<T>;
  }
}
