/**
 * A backend, which decides when a delay ticks. Any pair shaped like `setInterval` and `clearInterval` will do,
 * passed as it is.
 */
// biome-ignore lint/suspicious/noExplicitAny: `clear` must accept whichever id `set` returns
export interface CustomInterval<TId = any> {
  /**
   * Starts calling `handler` every `timeout` milliseconds. That is not always the delay: with `spread: n` it is an nth of it,
   * and after a pause the pool first asks for the time that was left. If this throws, the pool is unchanged.
   */
  set(handler: () => void, timeout: number): TId;
  /** Stops the timer that `set` returned. */
  clear(id: TId): void;
}
