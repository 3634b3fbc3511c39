import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packages, root, shell } from "./project.ts";

/** Packs the packages once, into a folder outside the checkout that the tests' projects share. */
export default function pack() {
  const scratch = mkdtempSync(join(tmpdir(), "tickpool-packed-"));
  process.env.TICKPOOL_SCRATCH = scratch;
  for (const name of packages)
    shell(`npx -y pnpm@10.34.9 pack --pack-destination "${scratch}"`, join(root, "packages", name));
  return () => rmSync(scratch, { recursive: true });
}
