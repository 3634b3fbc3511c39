import { onTestFinished, vi } from "vitest";

/**
 * Installs fake timers that leave `performance` real, and that tickpool cannot recognise. That is how a production bundle,
 * which has no code for fakes, sees those of `cy.clock` when it is given a list of what to fake.
 */
export function useUnknownFakes() {
  vi.useRealTimers().useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] });
  const clear = clearTimeout;
  globalThis.clearTimeout = (id) => clear(id);
  onTestFinished(() => {
    if (vi.isFakeTimers()) globalThis.clearTimeout = clear;
  });
}
