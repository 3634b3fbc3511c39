import { join } from "node:path";
import ts from "typescript";
import { entryPoints, ROOT, sourceFolder } from "../harness/sources.ts";

export const SIDES = ["released", "current"];

/** Where a side's files are for the compiler. Nothing is there on disk. */
export const placeOf = (side) => join(ROOT, `.${side}`);

/** Maps each name that users import, like `"tickpool/timers"`, to its file in the side's place. */
export const entriesOf = (side) => ENTRIES[side];

/**
 * Compiles both sides in one program, so that their types can be compared. `texts` maps the paths of more files, or of
 * files to replace, to their text. A file imports the tickpool of the side in whose place it is.
 */
export function createProgram(texts, options = {}) {
  const host = ts.createCompilerHost(OPTIONS);
  const readSourceFile = host.getSourceFile;
  host.readFile = (path) => texts.get(path) ?? ts.sys.readFile(onDisk(path));
  host.fileExists = (path) => texts.has(path) || ts.sys.fileExists(onDisk(path));
  host.directoryExists = (path) => !!sideOf(path) || ts.sys.directoryExists(path);
  host.getSourceFile = (path, ...rest) => {
    if (sideOf(path)) return readSourceFile(path, ...rest);
    if (!dependencies.has(path)) dependencies.set(path, readSourceFile(path, ...rest));
    return dependencies.get(path);
  };
  host.resolveModuleNameLiterals = (names, importer) =>
    names.map(({ text: name }) => resolve(name, importer, host));
  const entries = SIDES.flatMap((side) => Object.values(entriesOf(side)));
  return ts.createProgram([...entries, ...texts.keys()], { ...OPTIONS, ...options }, host);
}

/** The side that a path is in, if any. */
export const sideOf = (path) => SIDES.find((side) => `${path}/`.startsWith(`${placeOf(side)}/`));

/** Whether a declaration is tickpool's, and not that of a dependency or of the language. */
export const isOurs = (declaration) => !!declaration && !!sideOf(declaration.getSourceFile().fileName);

/** The symbols of an entry point's `values` and `types`, by name. A class is in both. */
export function exportsOf(program, file) {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(file));
  const byName = (symbols, kind) =>
    new Map(
      symbols
        .map((each) => [each.name, each.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(each) : each])
        .filter(([, symbol]) => symbol.flags & kind),
    );
  return {
    values: byName(checker.getTypeOfSymbol(module).getProperties(), ts.SymbolFlags.Value),
    types: byName(checker.getExportsOfModule(module), ts.SymbolFlags.Type),
  };
}

export const messageOf = (diagnostic) => ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n");

function resolve(name, importer, host) {
  const side = sideOf(importer);
  if (!side || name.startsWith(".")) return ts.resolveModuleName(name, importer, OPTIONS, host);
  if (/^@?tickpool\b/.test(name)) {
    const paths = {
      "@tickpool/core": [join(placeOf(side), "packages/core/src/index.ts")],
      "@tickpool/core/*": [join(placeOf(side), "packages/core/src/*/index.ts")],
      ...Object.fromEntries(Object.entries(entriesOf(side)).map(([entry, file]) => [entry, [file]])),
    };
    return ts.resolveModuleName(name, importer, { ...OPTIONS, paths }, host);
  }
  // Both sides get the working tree's dependencies.
  return ts.resolveModuleName(name, importer.replace(placeOf(side), ROOT), OPTIONS, host);
}

function onDisk(path) {
  const side = sideOf(path);
  return side ? path.replace(placeOf(side), FOLDERS[side]) : path;
}

const FOLDERS = Object.fromEntries(SIDES.map((side) => [side, sourceFolder(side)]));

const ENTRIES = Object.fromEntries(
  SIDES.map((side) => [
    side,
    Object.fromEntries(
      Object.entries(entryPoints(side)).map(([name, file]) => [
        name,
        file.replace(FOLDERS[side], placeOf(side)),
      ]),
    ),
  ]),
);

const OPTIONS = {
  ...ts.getParsedCommandLineOfConfigFile(join(ROOT, "tsconfig.base.json"), {}, ts.sys).options,
  noEmit: false,
  declaration: true,
  emitDeclarationOnly: true,
  noUnusedLocals: false,
  noUnusedParameters: false,
  verbatimModuleSyntax: false,
};

/** The files outside both sides, which are parsed once for all programs. */
const dependencies = new Map();
