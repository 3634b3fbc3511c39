import { shorten } from "@tickpool/core/internal";
import { checkCron } from "./cron.ts";
import { idOf } from "./id.ts";
import type { Schedule } from "./schedule.ts";

const VERSION = 1;
/** The most bytes that are read as a record. It leaves room for the long names that earlier releases could store. */
export const LARGEST_RECORD = 100_000_000;
/** The most characters that a record has outside its strings. Parsing those takes many times their size in memory. */
const MOST_OUTSIDE_STRINGS = 1_000_000;

/** A schedule as the text that either engine stores. */
export const serialize = (schedule: Schedule): string =>
  `${JSON.stringify({ version: VERSION, ...schedule })}\n`;

/** Records are written as UTF-8, but an editor may save one with a byte-order mark, or as UTF-16. */
function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  const bigEndian = first === 0xfe || first === 0;
  const isUtf16 = (bigEndian ? second : first) && (bigEndian || first === 0xff || second === 0);
  try {
    if (!isUtf16) return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return new TextDecoder("utf-16le", { fatal: true }).decode(
      bigEndian ? Buffer.from(bytes).swap16() : bytes,
    );
  } catch {
    throw new Error(
      "its encoding is neither UTF-8 nor UTF-16. If an editor saved it in a legacy code page, save it as UTF-8",
    );
  }
}

function lengthOutsideStrings(json: string): number {
  let length = 0;
  let isInString = false;
  for (let index = 0; index < json.length; index++) {
    const character = json[index];
    if (character === '"') isInString = !isInString;
    else if (!isInString) length++;
    else if (character === "\\") index++;
  }
  return length;
}

/**
 * Parses and validates the record stored under `id`. If it is damaged or newer, the error names `place` and the cause.
 * `bytes` is `undefined` for a record that is too large to be read.
 */
export function parse(bytes: Buffer | undefined, id: string, place: string): Schedule {
  try {
    if (!bytes) throw new Error(`it is larger than ${LARGEST_RECORD / 1e6} MB`);
    const json = decode(bytes);
    if (json.length > MOST_OUTSIDE_STRINGS && lengthOutsideStrings(json) > MOST_OUTSIDE_STRINGS)
      throw new Error("it holds far more than a schedule");
    const stored = Object(JSON.parse(json));
    if (stored.version > VERSION) {
      throw new UnreadableRecord(
        `${place} has format version ${shorten(String(stored.version))}, and this release reads ${VERSION}. Upgrade @tickpool/durable`,
        true,
      );
    }
    for (const [field, isValid] of Object.entries(FIELDS)) {
      if (!isValid(stored[field])) throw new Error(`its "${field}" is missing or wrong`);
    }
    // Only now is this known to be an object. A string would be copied character by character.
    const { version: _, ...schedule } = stored;
    if (idOf(schedule.name) !== id)
      throw new Error("its name has been changed, perhaps by saving it in another encoding");
    return schedule;
  } catch (error) {
    if (error instanceof UnreadableRecord) throw error;
    throw new UnreadableRecord(
      `${place} is damaged: ${(error as Error).message}. Restore it, or remove the schedule to start it over`,
      false,
    );
  }
}

/** A stored record that cannot be used. One that is `newer` is a later release's, and must be left alone. */
export class UnreadableRecord extends Error {
  readonly newer: boolean;

  constructor(message: string, newer: boolean) {
    super(message);
    this.newer = newer;
  }
}

/**
 * A `catch` callback that lets `remove` delete a damaged record. It rethrows any other error, also that for a newer
 * record.
 */
export function ignoreDamaged(error: unknown): true {
  if (error instanceof UnreadableRecord && !error.newer) return true;
  throw error;
}

const isTime = (value: unknown): boolean => value === null || Number.isFinite(value);
const isOptionalTime = (value: unknown): boolean => value === undefined || isTime(value);
const isOptionalNumber = (value: unknown): boolean => value === undefined || Number.isFinite(value);

const FIELDS: Record<keyof Schedule | "version", (value: unknown) => boolean> = {
  version: (value) => value === VERSION,
  name: (value) => typeof value === "string",
  rule(value) {
    const { every, cron, timezone, at, startAt, endAt } = Object(value);
    if (!isOptionalNumber(startAt) || !isOptionalNumber(endAt)) return false;
    if (typeof cron !== "string") return every > 0 ? Number.isFinite(every) : Number.isFinite(at);
    checkCron({ cron, timezone });
    return true;
  },
  dueAt: isTime,
  failures: Number.isInteger,
  retryAt: isTime,
  lastRunAt: isTime,
  lastError: (value) => value === null || typeof value === "string",
  paused: isOptionalTime,
  lastRunBeforePause: isOptionalTime,
  dueAfterEnd: isOptionalNumber,
  runNow(value) {
    if (value === undefined) return true;
    const { at, calls, runDueAt, ruleDueAt } = Object(value);
    return Number.isFinite(at) && Number.isInteger(calls) && Number.isFinite(runDueAt) && isTime(ruleDueAt);
  },
};
