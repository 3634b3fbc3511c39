/**
 * The key of a pool's or a poller's engine, and of the option that hands either an engine that exists already. It is from
 * the global registry, so that the two builds (ESM and CommonJS) can use each other's pools and pollers.
 */
export const INTERNALS: unique symbol = Symbol.for("tickpool.internals");

/** Options with the engine to take. */
export type WithEngine<Engine> = { [INTERNALS]?: Engine };
