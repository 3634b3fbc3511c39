import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { printTable } from "./rounds.ts";

/** What a browser app ships for importing `name` from `entry`, React aside: its gzipped size and its source files. */
export function bundle(name: string, entry: string): { bytes: number; files: string[] } {
  const { outputFiles, metafile } = buildSync({
    stdin: {
      contents: `export { ${name} } from "${entry}"`,
      resolveDir: fileURLToPath(new URL("..", import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: "esm",
    external: ["react"],
    write: false,
    metafile: true,
  });
  return {
    bytes: gzipSync(outputFiles[0]?.contents ?? "", { level: 9 }).length,
    files: Object.values(metafile.outputs).flatMap(({ inputs }) =>
      Object.keys(inputs).filter((file) => inputs[file]?.bytesInOutput),
    ),
  };
}

export function reportSizes(): void {
  const imports = [
    ["IntervalPool", "@tickpool/core"],
    ["setTimeout", "@tickpool/core/timers"],
    ["useInterval", "@tickpool/react-hooks"],
    ["usePolling", "@tickpool/react-hooks"],
    ["default", "swr"],
  ] as const;
  printTable(
    "Bundle sizes, minified and gzipped",
    ["Import", "From", "Bytes"],
    imports.map(([name, entry]) => [name, entry, bundle(name, entry).bytes]),
  );
}
