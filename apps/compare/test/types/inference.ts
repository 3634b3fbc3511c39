import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { entriesOf, exportsOf, messageOf, placeOf, SIDES } from "./program.ts";
import { signaturesOf } from "./shape.ts";

/** The files of `probes/` for the compiler, once in each side's place. Each call of `calls.ts` is followed by its other uses. */
export function probeTexts() {
  const read = (name) => readFileSync(join(import.meta.dirname, "probes", name), "utf8");
  const calls = ts.createSourceFile("calls.ts", read("calls.ts"), ts.ScriptTarget.Latest, true);
  const otherUses = probesIn(calls).flatMap(otherUsesOf);
  return new Map(
    SIDES.flatMap((side) => [
      [pathOf(side, "samples.ts"), read("samples.ts")],
      [pathOf(side, "programs.ts"), read("programs.ts")],
      [pathOf(side, "calls.ts"), calls.text],
      [pathOf(side, "other-uses.ts"), [...importsIn(calls), HELPERS, ...otherUses].join(";\n")],
    ]),
  );
}

/** The probes that compiled on the release and now give something else, as `{ subject, problem }`. */
export function inferenceDifferences(program) {
  return ["calls.ts", "other-uses.ts", "programs.ts"].flatMap((name) => {
    const [released, current] = SIDES.map((side) => outcomesOf(program, pathOf(side, name)));
    return released.flatMap(({ code, type, error }, index) => {
      const now = current[index];
      if (error || type === now.type) return [];
      const problem = now.error ? `no longer compiles: ${now.error}` : `is ${now.type}, and was ${type}`;
      return [{ subject: code, problem }];
    });
  });
}

/** The written probes that compile on neither side, and so compare nothing. */
export function brokenProbes(program) {
  return ["calls.ts", "programs.ts"].flatMap((name) => {
    const [released, current] = SIDES.map((side) => outcomesOf(program, pathOf(side, name)));
    return current.filter(({ error }, index) => error && released[index].error);
  });
}

/** The generic functions, classes and methods that are exported, and that `calls.ts` does not call. */
export function unprobedGenerics(program) {
  const checker = program.getTypeChecker();
  const declarationsOf = (type) => signaturesOf(type).map(({ declaration }) => declaration);
  const calls = probesIn(program.getSourceFile(pathOf("current", "calls.ts")));
  const probed = new Set(
    calls.flatMap(({ expression }) => declarationsOf(checker.getTypeAtLocation(expression))),
  );
  const isUnprobed = (type) =>
    signaturesOf(type).some(({ typeParameters, declaration }) => typeParameters && !probed.has(declaration));

  return Object.entries(entriesOf("current")).flatMap(([entry, file]) => {
    const { values, types } = exportsOf(program, file);
    return [
      ...[...values].map(([name, symbol]) => [name, checker.getTypeOfSymbol(symbol)]),
      ...[...types].map(([name, symbol]) => [name, checker.getDeclaredTypeOfSymbol(symbol)]),
    ]
      .flatMap(([name, type]) => [
        [name, type],
        ...type
          .getProperties()
          .filter((member) => !member.name.startsWith("#"))
          .map((member) => [`${name}.${member.name}`, checker.getTypeOfSymbol(member)]),
      ])
      .filter(([, type]) => isUnprobed(type))
      .map(([name]) => `${name} of ${entry}`);
  });
}

const HELPERS = `import { mock, mockClass, pass, passClass, wrap, wrapClass } from "./samples.ts"`;

/** A call's function when it is passed as a callback, wrapped, and mocked in two ways. */
function otherUsesOf(call) {
  const callee = call.expression.getText();
  const values = call.arguments.map((each) => each.getText()).join(", ");
  const suffix = ts.isNewExpression(call) ? "Class" : "";
  return [
    `pass${suffix}(${callee}, ${values})`,
    `wrap${suffix}(${callee})(${values})`,
    `mock${suffix}(${callee})(${values})`,
    ...(suffix ? [] : [`void (((...args) => ${callee}(...args)) satisfies typeof ${callee})`]),
  ];
}

/** For each probe of a file, its `code`, and the `type` that is inferred for it or its `error`. */
function outcomesOf(program, path) {
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(path);
  const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  return probesIn(file).map((probe) => {
    const code = probe.getText().replace(/\s+/g, " ");
    const error = errors.find(({ start }) => start >= probe.pos && start < probe.end);
    if (error) return { code, error: messageOf(error) };
    const type = checker.getTypeAtLocation(probe);
    return { code, type: checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation) };
  });
}

const pathOf = (side, name) => join(placeOf(side), "probes", name);
const probesIn = (file) =>
  file.statements.filter(ts.isExpressionStatement).map(({ expression }) => expression);
const importsIn = (file) => file.statements.filter(ts.isImportDeclaration).map((each) => each.getText());
