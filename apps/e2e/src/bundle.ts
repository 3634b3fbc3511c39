import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

/** What a browser app ships for importing `name` from `entry`, its peers aside: its gzipped size and its source files. */
export function bundle(name: string, entry: string): { bytes: number; files: string[] } {
  const { outputFiles, metafile } = buildSync({
    stdin: {
      contents: `export { ${name} } from "${entry}"`,
      resolveDir: process.cwd(),
    },
    bundle: true,
    minify: true,
    format: "esm",
    external: ["react", "swr"].filter((peer) => peer !== entry),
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
