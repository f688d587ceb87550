import type ts from "typescript";
import { replacement } from "../fixes/edits.js";
import { editsToImport } from "../fixes/export-names.js";
import { suggestedMarker } from "../fixes/marker-names.js";
import { isFromPackage, type AnyType, type CheckedFile } from "../types/checked-file.js";
import { possibleTypes } from "../types/members.js";
import { ours, seesVariants, variantTypesOf } from "../types/results.js";
import { needing, type TypeTest } from "./needs.js";
import { isUnsafePlace } from "./no-unsafe-early-return.js";
import { typeOf } from "./queries/expressions.js";
import { okTestOf, propertiesAmong, unwrappers } from "./queries/idioms.js";
import { asArgument } from "./queries/operands.js";
import {
  asMethodCall,
  bare,
  calleeName,
  callOf,
  codeOf,
  isMember,
  isRest,
  keyNodeOf,
  keyOf,
  patternProperties,
  type Keyed,
} from "./queries/syntax.js";
import { conventionalTestFiles, isInSourceTest, isTestFile } from "./queries/test-code.js";
import type { Report, Rule, Suggestion } from "./rule.js";

const messages = {
  unwrap: "{{method}}() {{throws}} on a failure. {{advice}}",
  unwrapErr: "{{method}}() {{throws}} on an Ok. {{advice}}",
  needsMessage: "{{method}}() is allowed only with a message that says why it cannot fail.",
  propagate: "Return the failure with try$.",
  readField: "Read `.{{field}}`: the type is already narrowed.",
};

interface Options {
  readonly allowExpect: boolean;
  readonly testFiles: readonly string[];
}

/** A place that reads a property, which may be one of the methods. */
interface Access {
  readonly key: ts.Node;
  /** Undefined if the key is computed. */
  readonly name: string | undefined;
  /** The types of the object: its own, and that before a cast. */
  readonly objects: () => readonly (AnyType | undefined)[];
  readonly call?: ts.CallExpression | undefined;
}

export const noUnwrap: Rule<Options> = {
  name: "no-unwrap",
  code: 90405,
  description: "Disallow `unwrap`, `expect` and their `Err` forms outside tests",
  messages,
  hasSuggestions: true,
  options: {
    allowExpect: {
      description: "Whether `expect` and `expectErr` are allowed with a message.",
      type: "boolean",
    },
    testFiles: {
      description: "Globs of the test files, below the project root.",
      type: "array",
      items: { type: "string", pattern: "[^!]" },
    },
  },
  defaults: { allowExpect: false, testFiles: conventionalTestFiles },
  checksOf(file, { allowExpect, testFiles }) {
    const accesses = seesVariants(file) ? accessesIn(file) : [];
    if (accesses.length === 0 || isTestFile(file.fileName, file.root, testFiles)) return [];
    return accesses.map((access) =>
      needing(access.name ? [] : [[[access.key], namesMethod]], () =>
        check(file, access, allowExpect),
      ),
    );
  },
};

function accessesIn(file: CheckedFile): Access[] {
  const { ts, types, sourceFile } = file;
  const accesses: Access[] = [];
  const add = (node: Keyed, objects: Access["objects"]): void => {
    const [key, name] = [keyNodeOf(ts, node), keyOf(ts, node)];
    if (name === undefined ? ts.isPrivateIdentifier(key) : !unwrappers.has(name)) return;
    accesses.push({ key, name, objects, call: callOf(ts, node) });
  };
  for (const node of codeOf(ts, sourceFile)) {
    if (isMember(ts, node)) {
      add(node, () => [node.expression, bare(ts, node.expression)].map((it) => typeOf(file, it)));
    } else if (ts.isCallExpression(node)) {
      const [object, key] = node.arguments;
      const isGet = calleeName(ts, node) === "get" && node.expression.getText() === "Reflect.get";
      if (isGet && object && key) {
        accesses.push({ key, name: undefined, objects: () => [typeOf(file, object)] });
      }
    }
    for (const property of patternProperties(ts, node) ?? []) {
      if (isRest(ts, property)) continue;
      add(property, () => [
        ts.isObjectLiteralExpression(node) ? types.assignedType(node) : types.typeAt(node),
      ]);
    }
  }
  return accesses;
}

function check(file: CheckedFile, access: Access, allowExpect: boolean): Report | undefined {
  const { key, objects, call } = access;
  const method = access.name ?? methodNamedBy(file, typeOf(file, key));
  if (!method) return undefined;
  const type = objects().find((each) => each && libraryWith(file, each, method));
  const library = type && libraryWith(file, type, method);
  const mayPass = allowExpect && method.startsWith("expect");
  if (!library || (mayPass && hasMessage(file, call)) || isInSourceTest(file.ts, key))
    return undefined;
  const takesError = method.endsWith("Err");
  return {
    node: key,
    messageId: mayPass ? "needsMessage" : takesError ? "unwrapErr" : "unwrap",
    data: {
      method,
      throws: library === ours ? "panics" : "throws",
      advice: adviceFor(file, type, library, takesError),
    },
    suggest: call && (() => suggestionsFor(file, call, takesError)),
  };
}

/** A computed key counts by its type, so constants and unions of names are seen. */
function methodNamedBy(file: CheckedFile, key: AnyType): string | undefined {
  return possibleTypes(file.types, key)
    .map((type) => String(file.types.literal(type)))
    .find((name) => unwrappers.has(name));
}

const namesMethod: TypeTest = (file, key) => !!methodNamedBy(file, key);

/** Whose Result or Option has `method`. `Pick<Result<T, E>, "unwrap">` has no variant, but is ours. */
function libraryWith(file: CheckedFile, type: AnyType, method: string): string | undefined {
  const { types } = file;
  const isOurs = (member: AnyType): boolean =>
    isFromPackage(types.propertyNamed(member, method), ours);
  const library = variantTypesOf(file, type).find(Boolean)?.library;
  return library ?? (possibleTypes(types, type).some(isOurs) ? ours : undefined);
}

function adviceFor(file: CheckedFile, type: AnyType, library: string, takesError: boolean): string {
  if (takesError) {
    const test = library === ours ? ".ok" : okTestOf(file, file.types.nonNullable(type));
    return test ? `Test \`${test}\` and read \`.error\`.` : "Test which variant it is.";
  }
  if (library === ours) return "Return the failure with try$, or handle it with match or unwrapOr.";
  const handlers = propertiesAmong(file, file.types.nonNullable(type), ["match", "unwrapOr"]);
  return `Return the failure, or handle it${handlers[0] ? ` with ${handlers.join(" or ")}` : ""}.`;
}

function hasMessage(file: CheckedFile, call: ts.CallExpression | undefined): boolean {
  const message = call?.arguments[0];
  return !!message && String(file.types.literal(typeOf(file, message))).trim() !== "";
}

function suggestionsFor(
  file: CheckedFile,
  call: ts.CallExpression,
  takesError: boolean,
): Suggestion[] {
  const { ts, types, sourceFile } = file;
  const { member, receiver } = asMethodCall(ts, call) ?? {};
  if (!member || !receiver) return [];
  const type = typeOf(file, receiver);
  const holders = takesError ? ["Err"] : ["Ok", "Some"];
  const variants = variantTypesOf(file, types.nonNullable(type));
  const field =
    variants.every((each) => each && holders.includes(each.variant)) && variants[0]?.field;
  if (call.expression === member && field) {
    // Any comments and line breaks before the dot stay.
    const { end } = member.expression;
    const gap =
      /^(\s|\/\/.*|\/\*[^]*?\*\/)*/.exec(sourceFile.text.slice(end, member.end))?.[0] ?? "";
    const text = `${member.questionDotToken ? "?." : "."}${field}`;
    const edits = [{ start: end + gap.length, end: call.end, text }];
    return [{ messageId: "readField", data: { field }, edits }];
  }
  const marker = !takesError && !isUnsafePlace(file, call) && suggestedMarker(file, call, type);
  if (!marker) return [];
  const edit = replacement(call, `${marker.text}(${asArgument(ts, receiver)})`);
  return [{ messageId: "propagate", edits: [...editsToImport(file, marker), edit] }];
}
