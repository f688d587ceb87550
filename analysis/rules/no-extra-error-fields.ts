import type ts from "typescript";
import { replacement } from "../fixes/edits.js";
import { withoutParentheses } from "../syntax/tree.js";
import type { AnyType, CheckedFile } from "../types/checked-file.js";
import { possibleTypes } from "../types/members.js";
import type { Named } from "../types/named.js";
import { callSignaturesOf, seesVariants } from "../types/results.js";
import { needing } from "./needs.js";
import { errorMakerAt, mayMakeErrors } from "./queries/defined-errors.js";
import { expectedTypeOf, typeOf } from "./queries/expressions.js";
import { codeOf, isPrimitive, isReference, isStoredValue } from "./queries/syntax.js";
import type { Report, Rule, Site, Suggestion } from "./rule.js";

const messages = {
  extra:
    "The error copies every property of this object, so {{names}} would reach logs and the wire too. Give it only its fields.",
  inherited:
    "The error copies no getter or method of a class, so {{names}} would be undefined. Give it a plain object of its fields.",
  pickFields: "Give it only its fields.",
};

/** What every error has of its own, and does not copy. */
const notCopied = new Set(["trymark", "name", "kind", "message", "stack", "toJSON", "toString"]);

export const noExtraErrorFields: Rule = {
  name: "no-extra-error-fields",
  code: 90403,
  description: "Disallow giving a defined error an object with more than its fields",
  messages,
  hasSuggestions: true,
  options: {},
  defaults: {},
  checksOf(file) {
    if (!seesVariants(file)) return [];
    const { ts, sourceFile } = file;
    const checks: Site[] = [];
    for (const call of codeOf(ts, sourceFile).filter(ts.isCallExpression)) {
      const all = call.arguments.map((argument) => withoutParentheses(ts, argument));
      for (const each of all)
        if (isReference(ts, each))
          checks.push(needing([[[each], mayMakeErrors]], () => checkPassed(file, each)));
      const [argument, other] = all;
      if (!argument || other || ts.isSpreadElement(argument)) continue;
      // The compiler checks the properties of a literal, but not those that it spreads.
      const isChecked =
        ts.isObjectLiteralExpression(argument) && !argument.properties.some(ts.isSpreadAssignment);
      if (isChecked || isPrimitive(ts, argument)) continue;
      const needs = [[[call.expression], mayMakeErrors] as const];
      checks.push(needing(needs, () => checkArgument(file, call, argument)));
    }
    return checks;
  },
};

function checkArgument(
  file: CheckedFile,
  call: ts.CallExpression,
  node: ts.Node,
): Report | undefined {
  const fields = fieldsTakenBy(file, call.expression);
  if (!fields) return undefined;
  const given = typeOf(file, node);
  const report = check(file, node, given, fields);
  return report && { ...report, suggest: () => pickFields(file, node, given, fields) };
}

/** `users.map(UserError.Banned)` and `try$(result, UserError.Banned)` */
function checkPassed(file: CheckedFile, node: ts.Node): Report | undefined {
  const fields = fieldsTakenBy(file, node);
  const expected = fields && expectedTypeOf(file, node);
  const parameter = expected && callSignaturesOf(file, expected)[0]?.parameters[0];
  return parameter && check(file, node, parameter.type(), fields);
}

/** The fields that `node` takes, if it makes a defined error that has some. */
function fieldsTakenBy(file: CheckedFile, node: ts.Node): AnyType | undefined {
  const parameter = errorMakerAt(file, node)?.parameters[0];
  return parameter?.name === "fields" ? parameter.type() : undefined;
}

function check(
  file: CheckedFile,
  node: ts.Node,
  given: AnyType,
  fields: AnyType,
): Report | undefined {
  const { types } = file;
  const propertiesOf = (type: AnyType): Named<AnyType>[] =>
    possibleTypes(types, type).flatMap((each) => types.properties(each));
  const wanted = new Set(propertiesOf(fields).map(({ name }) => name));
  const properties = propertiesOf(given).filter((it) => !notCopied.has(it.name) && it.hasPlainName);
  const extra = properties.filter((each) => !wanted.has(each.name) && !isOnPrototype(file, each));
  // The cause is read, not copied.
  const inherited = properties.filter(
    (each) => wanted.has(each.name) && each.name !== "cause" && isOnPrototype(file, each),
  );
  const names = [...new Set((extra[0] ? extra : inherited).map(({ name }) => `\`${name}\``))];
  if (names.length === 0) return undefined;
  return {
    node,
    messageId: extra[0] ? "extra" : "inherited",
    data: { names: names.slice(0, 3).join(", ") + (names[3] ? " and more" : "") },
  };
}

/** A class keeps these on its prototype, where `for…in` does not find them. */
function isOnPrototype({ ts }: CheckedFile, property: Named<AnyType>): boolean {
  return (
    (property.is("Accessor") || property.is("Method")) &&
    property.places.some((place) => ts.isClassLike(place.node().parent))
  );
}

/** `account` → `{ id: account.id }` */
function pickFields(
  file: CheckedFile,
  node: ts.Node,
  given: AnyType,
  fields: AnyType,
): Suggestion[] {
  const { ts, types, sources } = file;
  if (!isReference(ts, node) || !isStoredValue(ts, node)) return [];
  if ([given, fields].some((type) => types.members(type).length > 1)) return [];
  const picked = types
    .properties(fields)
    .flatMap(({ name }) => types.propertyNamed(given, name) ?? []);
  const canPick = ({ name, isOptional }: Named<AnyType>): boolean =>
    /^[a-z_$][\w$]*$/i.test(name) && !(isOptional && sources.options.exactOptionalPropertyTypes);
  if (!picked.every(canPick)) return [];
  const entries = picked.map(({ name }) => `${name}: ${node.getText()}.${name}`);
  const text = entries[0] ? `{ ${entries.join(", ")} }` : "{}";
  return [{ messageId: "pickFields", edits: [replacement(node, text)] }];
}
