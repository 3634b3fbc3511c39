/**
 * A backend, which decides when a delay ticks. Any pair shaped like `setInterval` and `clearInterval` will do,
 * passed as it is.
 */
// biome-ignore lint/suspicious/noExplicitAny: `clear` must accept whichever id `set` returns
export interface CustomInterval<TId = any> {
  /** Starts calling `handler` every `timeout` milliseconds. */
  set(handler: () => void, timeout: number): TId;
  /** Stops the timer that `set` returned. */
  clear(id: TId): void;
}
