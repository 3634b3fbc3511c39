// The API page and the hovers, against what the packages really export.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import ts from "typescript";
import { describe, expect, test } from "vitest";

const require = createRequire(import.meta.url);
const page = readFileSync("../../docs/api.md", "utf8");

/** Each entry point's name in the manual, with its declarations. */
const entries = Object.keys(require("../../../package.json").exports)
  .filter((path) => path !== "./package.json")
  .map((path) => {
    const isCore = [".", "./timers", "./polling", "./trace"].includes(path);
    const name = `@tickpool${isCore ? "/core" : ""}${path.slice(1)}`;
    return [`tickpool${path.slice(1)}`, require.resolve(name).replace(/cjs$/, "d.mts")];
  });
const program = ts.createProgram(
  entries.map(([, file]) => file),
  { module: ts.ModuleKind.NodeNext, types: [] },
);
const checker = program.getTypeChecker();

/** An entry's exports, each with its own public members. */
function exportsOf(file) {
  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map((alias) => {
    const symbol = checker.getAliasedSymbol(alias);
    const members = checker.getDeclaredTypeOfSymbol(symbol).getProperties().filter(isPublicMember);
    const isClass = !!(symbol.flags & ts.SymbolFlags.Class);
    return { name: alias.name, symbol, members, isClass, isValue: !!(symbol.flags & ts.SymbolFlags.Value) };
  });
}

function isPublicMember({ name, declarations = [] }) {
  const isOurs = declarations.some((each) => !each.getSourceFile().fileName.includes("node_modules"));
  const isHidden = declarations.some(
    (each) => ts.getCombinedModifierFlags(each) & ts.ModifierFlags.NonPublicAccessibilityModifier,
  );
  return isOurs && !isHidden && /^[a-z]/i.test(name);
}

describe.each(entries)("%s", (entry, file) => {
  const exports = exportsOf(file);

  test("has every function, hook and class in docs/api.md, with its methods", () => {
    const section = page.split(`\n## \`${entry}\`\n`)[1].split("\n## ")[0];
    const signatures = section.match(/^\| .*? \|/gm).join("\n");
    const missing = exports.flatMap(({ name, members, isClass, isValue }) => {
      const methods = isClass && !name.endsWith("Error") ? members.map((member) => `\\.${member.name}`) : [];
      const patterns = isValue ? [`\`(new |<)?${name}`, ...methods] : [];
      return patterns.filter((pattern) => !new RegExp(`${pattern}\\b`).test(signatures));
    });
    expect(exports.length).toBeGreaterThan(0);
    expect(missing).toEqual([]);
  });

  test("has no blank hover", () => {
    const isBlank = (symbol) => !symbol.getDocumentationComment(checker).length;
    const blank = exports.flatMap(({ name, symbol, members }) => [
      ...(isBlank(symbol) ? [name] : []),
      ...members.filter(isBlank).map((member) => `${name}.${member.name}`),
    ]);
    expect(blank).toEqual([]);
  });
});
