/** Recognises the global timers, if they are a test library's fakes. docs/testing.md has what cannot be known of them. */
export function recogniseFakes(): Fakes | undefined {
  const [set, clear] = [setTimeout, clearTimeout];
  // Sinon's, which are also Jest's and Vitest's.
  const sinon = (clear as { clock?: SinonClock }).clock;
  if (sinon) {
    const holds = (id: unknown): boolean => !!(sinon.timers?.get?.(Number(id)) ?? sinon.timers?.[Number(id)]);
    return { clock: sinon.performance, holds };
  }
  // Bun's. They restart the real `performance` at 0 for each test.
  if ((set as { clock?: unknown }).clock === true)
    return { clock: performance, holds: (id) => !(id as { _destroyed: boolean })._destroyed };
  // `node:test` shows its time only on its timers. It reuses its functions when it is enabled again, but not its `Date`.
  if (/#createTimer/.test(set.name)) {
    const now = (): number => {
      const probe = set(() => {}, 0);
      clear(probe);
      return (probe as unknown as { runAt: number }).runAt;
    };
    return {
      clock: { now },
      jumps: true,
      ...("isMock" in Date ? { holds: () => true } : { mustNotClear: true }),
    };
  }
  // Jasmine's.
  if (/delayedFunctionScheduler/.test(`${clear}`)) return { mustNotClear: true };
  // Jest's legacy fakes, which a spy on the timers alone is not.
  if (isJestMock(clear) && isJestMock(globalThis.process?.nextTick)) return {};
}

/** How one library's fake timers differ from real ones. */
export interface Fakes {
  /** The time that they keep, even when they leave `performance` alone. Some show none. */
  clock?: Clock;
  /** They move their clock to the end of a `tick()` before they fire anything, so what looks like a stall is none. */
  jumps?: boolean;
  /** They can be reset unnoticed and then reuse ids or places, so clearing an old timer could clear someone else's. */
  mustNotClear?: boolean;
  /** Whether a timer is still to fire, where they can say. */
  holds?(id: unknown): boolean;
}

type Clock = { now(): number };
type SinonClock = { performance?: Clock; timers?: Map<number, unknown> & Record<number, unknown> };

const isJestMock = (fake: unknown): boolean => "_isMockFunction" in Object(fake);
