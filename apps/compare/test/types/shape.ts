import ts from "typescript";
import { isOurs } from "./program.ts";

/** Users implement these, so what passes through them may gain optional fields. */
const CONTRACTS = ["Engine", "PollSharing", "CustomInterval"];

const OPPOSITE = { result: "input", input: "result", unknown: "unknown" };

/**
 * Walks two types side by side, and lists what breaks programs although the types are assignable: a field that is gone, a new
 * required field on a result, another number of overloads, a narrower parameter of a method, and a new `any`.
 *
 * `role` says whether tickpool gives such a value (`"result"`) or takes it (`"input"`), or that this is `"unknown"`.
 */
export function shapeChanges(checker, releasedType, currentType, rootRole) {
  const changes = [];
  const seen = new Set();
  const typeOf = (field) => checker.getTypeOfSymbol(field);
  const note = (path, change) => changes.push(path ? `${change}, at ${path}` : change);

  function walk(released, current, path, givenRole) {
    if (isAny(current) && !isAny(released)) return note(path, "has become any");
    if (!objectsIn(released).length) return;
    const role = fixedRoleOf(released) ?? givenRole;
    const visit = `${released.id} ${current.id} ${role}`;
    if (seen.has(visit)) return;
    seen.add(visit);
    walkFields(fieldsOf(released), fieldsOf(current), path, role);
    walkSignatures(signaturesOf(released), signaturesOf(current), path, role);
    const contents = contentsOf(current);
    for (const [index, type] of contentsOf(released).entries())
      if (contents[index]) walk(type, contents[index], `${path}<>`, role);
  }

  function walkFields(released, current, path, role) {
    for (const [name, field] of released) {
      if (current.has(name)) walk(typeOf(field), typeOf(current.get(name)), `${path}.${name}`, role);
      else note(path, `has lost the field ${name}`);
    }
    if (role !== "result") return;
    // An optional field breaks no mock. If it showed without being asked for, the traces would differ.
    for (const [name, { flags }] of current)
      if (!released.has(name) && !(flags & ts.SymbolFlags.Optional))
        note(path, `gives the new field ${name}`);
  }

  function walkSignatures(released, current, path, role) {
    if (released.length && released.length !== current.length)
      return note(path, `has ${current.length} signatures, and had ${released.length}`);
    for (const [index, before] of released.entries()) {
      const now = current[index];
      for (const [position, { name }] of before.parameters.entries()) {
        const [taken, takenNow] = [before, now].map((each) => each.getTypeParameterAtPosition(position));
        if (!now.parameters[position]) {
          note(path, `has lost the parameter ${name}`);
          continue;
        }
        if (role === "result" && mayNarrowUnnoticed(before) && !checker.isTypeAssignableTo(taken, takenNow))
          note(path, `takes less as ${name}`);
        walk(taken, takenNow, `${path}(${name})`, OPPOSITE[role]);
      }
      walk(before.getReturnType(), now.getReturnType(), `${path}()`, role);
    }
  }

  function fieldsOf(type) {
    const fields = objectsIn(type)
      .flatMap((each) => each.getProperties())
      .filter(({ declarations }) => declarations?.some(isOurs));
    return new Map(fields.map((field) => [field.name, field]));
  }

  /** What a promise, an array or another type that is not tickpool's holds. */
  function contentsOf(type) {
    return objectsIn(type)
      .filter(
        (each) => each.objectFlags & ts.ObjectFlags.Reference && !each.symbol?.declarations?.some(isOurs),
      )
      .flatMap((each) => checker.getTypeArguments(each));
  }

  walk(releasedType, currentType, "", rootRole);
  return changes;
}

/** The call and construct signatures that tickpool declares for a type. */
export function signaturesOf(type) {
  const signatures = objectsIn(type).flatMap((each) => [
    ...each.getCallSignatures(),
    ...each.getConstructSignatures(),
  ]);
  const byDeclaration = new Map(signatures.map((each) => [each.declaration, each]));
  return [...byDeclaration.values()].filter(({ declaration }) => isOurs(declaration));
}

/** A contract's role is never known, and an instance of a class is tickpool's work even where a user hands it in. */
function fixedRoleOf(type) {
  const symbols = objectsIn(type).flatMap(({ symbol }) => symbol ?? []);
  if (symbols.some(({ name }) => CONTRACTS.includes(name))) return "unknown";
  if (symbols.some(({ flags }) => flags & ts.SymbolFlags.Class)) return "result";
}

/** The object types that a type is made of, through unions and intersections. */
function objectsIn(type) {
  if (type.isUnionOrIntersection()) return type.types.flatMap(objectsIn);
  return type.flags & ts.TypeFlags.Object ? [type] : [];
}

/** The compiler lets the parameters of methods and constructors get narrower. Generic ones are left to the probes. */
const mayNarrowUnnoticed = ({ declaration, typeParameters }) =>
  !typeParameters && (ts.isClassElement(declaration) || ts.isMethodSignature(declaration));

const isAny = (type) => !!(type.flags & ts.TypeFlags.Any);
