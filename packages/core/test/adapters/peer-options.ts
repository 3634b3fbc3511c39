// A differential test finds no fault in an option that it never makes. These functions check a generator against the
// option types of its peer, so that an option which a new release of the peer adds is noticed too.
import { join } from "node:path";
import ts from "typescript";

/**
 * The sorted property names of a type, such as `import("swr").SWRConfiguration`. The peer is looked for from `directory`.
 * Join several types with `&`.
 */
export function optionNames(type: string, directory: string): string[] {
  const path = join(directory, "options-in-memory.ts");
  const source = ts.createSourceFile(path, `export type Options = ${type};`, ts.ScriptTarget.Latest);
  const settings = { module: ts.ModuleKind.Preserve, strict: true, lib: ["lib.es2022.d.ts"], types: [] };
  const host = ts.createCompilerHost(settings);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) => (name === source.fileName ? source : getSourceFile(name, ...rest));
  const checker = ts.createProgram([path], settings, host).getTypeChecker();
  const names = checker
    .getTypeAtLocation(source.statements[0])
    .getProperties()
    .map(({ name }) => name);
  if (!names.length) throw new Error(`${type} has no properties, or was not found from ${directory}`);
  return names.sort();
}

/**
 * A line for each of `names` that is neither generated nor excluded, and for each exclusion that is out of date.
 * `generated` holds the option objects that the generator made over its seeds. `excluded` maps a name to its reason.
 */
export function coverageFaults(
  names: string[],
  generated: object[],
  excluded: Record<string, string>,
): string[] {
  const isGenerated = (name) => generated.some((options) => options[name] !== undefined);
  const faults = names
    .filter((name) => !isGenerated(name) && !excluded[name])
    .map((name) => `${name} is neither generated nor excluded with a reason`);
  for (const name of Object.keys(excluded)) {
    if (!names.includes(name)) faults.push(`${name} is excluded, but is not an option`);
    else if (isGenerated(name)) faults.push(`${name} is excluded, but is generated`);
  }
  return faults;
}
