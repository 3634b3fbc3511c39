import ts from "typescript";
import { isOurs, sideOf } from "./program.ts";

/**
 * Maps the path of each source file to its declarations, less what makes a class or a symbol fit only itself. So a released
 * `Poller` can stand in for a current one, also deep inside an option. Members that a class has gained are left out too: no
 * user can have built an instance without them.
 */
export function publicView(program) {
  const files = program
    .getSourceFiles()
    .filter((file) => isOurs(file) && file.fileName.includes("/packages/"))
    .map((file) => declarationsOf(program, file));
  const released = releasedMembers(program);
  const isNew = (member) => released.get(member.parent.name.text)?.has(member.name.getText()) === false;
  const isLeftOut = (member) => isHidden(member) || (!!member.name && isNew(member));
  return new Map(
    files.map((file) => {
      const leftOut = classesIn(file).flatMap(({ heritageClauses = [], members }) => [
        // A class that has lost members may no longer fit the interfaces that it names.
        ...heritageClauses.filter(({ token }) => token === ts.SyntaxKind.ImplementsKeyword),
        ...members.filter(isLeftOut),
      ]);
      return [file.fileName, symbolsAsStrings(textWithout(file, leftOut))];
    }),
  );
}

/** Maps the name of each released class to those of its members, the static and the inherited ones too. */
function releasedMembers(program) {
  const checker = program.getTypeChecker();
  const files = program.getSourceFiles().filter(({ fileName }) => sideOf(fileName) === "released");
  return new Map(
    files.flatMap(classesIn).map(({ name }) => {
      const symbol = checker.getSymbolAtLocation(name);
      const types = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)];
      const members = types.flatMap((type) => type.getProperties());
      return [name.text, new Set(members.map((member) => checker.symbolToString(member)))];
    }),
  );
}

function declarationsOf(program, file) {
  let declarations = "";
  program.emit(file, (_path, text) => {
    declarations = text;
  });
  return ts.createSourceFile(file.fileName, declarations, ts.ScriptTarget.Latest, true);
}

const classesIn = (file) => file.statements.filter(ts.isClassDeclaration);

function isHidden(member) {
  if (!member.name) return false;
  const isPrivate = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  const isInternal = ts.getJSDocTags(member).some(({ tagName }) => tagName.text === "internal");
  return !!isPrivate || isInternal || ts.isPrivateIdentifier(member.name);
}

const textWithout = (file, nodes) =>
  nodes.reduceRight((text, { pos, end }) => text.slice(0, pos) + text.slice(end), file.text);

const symbolsAsStrings = (text) => text.replace(/const (\w+): unique symbol/g, 'const $1: "$1"');
