/** The longest delay that the platform's timers take: 2^31 - 1 ms, about 24.8 days. */
export const MAX_TIMEOUT = 2_147_483_647;

/** What the platform's `setTimeout` returns: a number in browsers, an object in Node. */
export type HostTimerId = ReturnType<typeof globalThis.setTimeout>;
