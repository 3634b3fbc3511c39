import { setTimeout as sleep } from "node:timers/promises";

/**
 * Windows refuses to open, rename or remove a file or folder while another program has it open, as virus scanners and
 * indexers do for a moment after each write. libuv reports a sharing or lock violation as `EBUSY`, and a denied access as
 * `EPERM` or, in some versions, `EACCES`. Other systems are treated alike, since they can mount a Windows share.
 */
const REFUSALS = ["EPERM", "EACCES", "EBUSY"];

/** The waits between tries, in milliseconds. They add up to about a second, which is well within the life of a lock. */
const WAITS = [10, 20, 40, 80, 150, 300, 400];

/** Calls `work`, and again while it is refused. If the refusal lasts, this rejects with the system's own error. */
export async function retryIfRefused<T>(work: () => T | Promise<T>): Promise<T> {
  for (const wait of WAITS) {
    try {
      return await work();
    } catch (error) {
      if (!hasCode(error, ...REFUSALS)) throw error;
    }
    await sleep(wait);
  }
  return work();
}

export const hasCode = (error: unknown, ...codes: string[]): boolean =>
  codes.includes((error as NodeJS.ErrnoException)?.code ?? "");

export function ifMissing<T>(fallback: T): (error: unknown) => T {
  return (error) => {
    if (hasCode(error, "ENOENT")) return fallback;
    throw error;
  };
}
