// `slowWhenIdle` says here how far polls slow down, and pollers and adapters ask here, so that neither imports the other.

let current = 0;
const listeners = new Set<() => void>();

/** While the page is idle, the interval that faster polls slow down to, and otherwise 0. */
export const idleInterval = (): number => current;

export function setIdleInterval(interval: number): void {
  current = interval;
  for (const listener of listeners) listener();
}

/** Calls `listener` at each change, for good. Adding the same listener again does nothing. */
export function onIdleIntervalChange(listener: () => void): void {
  listeners.add(listener);
}
