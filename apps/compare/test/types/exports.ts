import { join } from "node:path";
import ts from "typescript";
import { createProgram, entriesOf, exportsOf, messageOf, placeOf, SIDES } from "./program.ts";
import { publicView } from "./public-view.ts";
import { shapeChanges, signaturesOf } from "./shape.ts";

/** The argument for a type parameter of this name. Any other gets a plain object. */
const TYPE_ARGUMENTS = { Args: "[string]", Key: '["job", number]', Off: "null | undefined" };

/**
 * Compares each released export with the current one, and returns the differences as `{ subject, problem }`. A value must be
 * assignable to its released type. A named type must be so in both directions, since users both read and build such values.
 */
export function exportDifferences() {
  const sources = createProgram(new Map(), { noCheck: true });
  const subjects = Object.entries(entriesOf("released")).flatMap(([entry, file]) =>
    subjectsOf(sources.getTypeChecker(), entry, exportsOf(sources, file)),
  );
  const texts = publicView(sources);
  const lists = SIDES.map((side) => join(placeOf(side), "subjects.ts"));
  for (const list of lists)
    texts.set(list, subjects.map(({ code }, index) => `export type Subject${index} = ${code};`).join("\n"));
  const program = createProgram(texts);
  const checker = program.getTypeChecker();
  const [releasedList, currentList] = lists.map((list) => program.getSourceFile(list));

  // A type that does not compile is `any`, which would pass for everything.
  for (const file of program
    .getSourceFiles()
    .filter((each) => texts.has(each.fileName) && each !== currentList)) {
    const [error] = program.getSemanticDiagnostics(file);
    if (error) throw new Error(`The declarations of ${file.fileName} do not compile: ${messageOf(error)}`);
  }
  const errors = program.getSemanticDiagnostics(currentList);

  function problemsOf({ isValue }, index) {
    const { pos, end } = currentList.statements[index];
    const error = errors.find(({ start }) => start >= pos && start < end);
    if (error) return [`no longer compiles: ${messageOf(error)}`];
    const [released, current] = [releasedList, currentList].map(({ statements }) =>
      checker.getTypeFromTypeNode(statements[index].type),
    );
    const problems = shapeChanges(checker, released, current, isValue ? "result" : "unknown");
    if (!checker.isTypeAssignableTo(current, released))
      problems.push("is not assignable to its released type");
    if (!isValue && !checker.isTypeAssignableTo(released, current))
      problems.push("does not accept a value of its released type");
    return problems;
  }
  return subjects.flatMap((each, index) =>
    problemsOf(each, index).map((problem) => ({ subject: each.subject, problem })),
  );
}

function subjectsOf(checker, entry, { values, types }) {
  const module = `import("${entry}")`;
  const ofValues = [...values].map(([name, symbol]) => {
    // Two copies of a conditional type fit each other only once they have their arguments.
    const signatures = signaturesOf(checker.getTypeOfSymbol(symbol));
    const isGeneric = signatures.length > 0 && signatures.every(({ typeParameters }) => typeParameters);
    const parameters = isGeneric
      ? signatures[0].typeParameters.map(({ symbol }) => symbol.declarations[0])
      : [];
    const code = `typeof ${module}.${withArguments(name, parameters)}`;
    return { subject: `${name} of ${entry}`, code, isValue: true };
  });
  const ofTypes = [...types].flatMap(([name, symbol]) =>
    spellingsOf(name, symbol).map((type) => ({
      subject: `type ${type} of ${entry}`,
      code: `${module}.${type}`,
    })),
  );
  return [...ofValues, ...ofTypes];
}

/** A type with each number of arguments that it can take, so that its defaults are compared too. */
function spellingsOf(name, symbol) {
  const parameters = ts.getEffectiveTypeParameterDeclarations(symbol.declarations[0]);
  const spellings = [];
  for (let count = parameters.filter((each) => !each.default).length; count <= parameters.length; count++)
    spellings.push(withArguments(name, parameters.slice(0, count)));
  return spellings;
}

function withArguments(name, parameters) {
  const given = parameters.map((parameter) => TYPE_ARGUMENTS[parameter.name.text] ?? "{ id: number }");
  return given.length ? `${name}<${given.join(", ")}>` : name;
}
