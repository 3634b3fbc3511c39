import { createHash } from "node:crypto";

/** Stands for a name in paths and queue names: safe in both, of one length, and distinct whatever the case or script. */
export const idOf = (name: string): string => createHash("sha256").update(JSON.stringify(name)).digest("hex");
