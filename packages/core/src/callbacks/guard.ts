/** Takes an error from users' code, with the name of its subscription if that has one. */
export type Report = (error: unknown, name?: string) => void;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === "function";
}

/** Calls users' code. What it throws, or its promise rejects with, goes to `report`. */
export function guard(callback: () => unknown, report: Report): void {
  try {
    const result = callback();
    if (isThenable(result)) result.then(undefined, report);
  } catch (error) {
    report(error);
  }
}

/** The last resort for errors, and the default `onError`. */
export function logError(error: unknown): void {
  console.error(error);
}
