import { createHash } from "node:crypto";

/**
 * A name's id, for file and queue names. It is safe in both, of fixed length, and distinct even where a file system
 * ignores case or normalises Unicode.
 */
export const idOf = (name: string): string => createHash("sha256").update(JSON.stringify(name)).digest("hex");
