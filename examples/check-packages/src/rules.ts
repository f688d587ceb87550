// What a manifest must be.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ensure, Option, Result, try$ } from "trymark";
import { FieldError } from "./errors.js";
import { asObject, asString, type Field } from "./json.js";
import type { Manifest } from "./manifest.js";

/** A rule for a field with members can fail once for each. */
type Verdict = Result<unknown, FieldError | FieldError[]>;
type Rule = (field: Field, folder: string) => Verdict;

const neededToPublish = ["name", "version", "license"];

const rules = new Map<string, Rule>([
  ["name", matches(/^(@[\w.~-]+\/[\w.~-]|[a-zA-Z\d~-])[\w.~-]*$/, 'like "tool" or "@team/tool"')],
  ["version", matches(/^\d+\.\d+\.\d+(-[\dA-Za-z.-]+)?(\+[\dA-Za-z.-]+)?$/, 'like "1.2.3"')],
  ["license", matches(/\S/, 'like "MIT"')],
  ["type", matches(/^(module|commonjs)$/, '"module" or "commonjs"')],
  ["main", namesFile(["", ".js", ".json", ".node"])],
  ["types", namesFile(["", ".d.ts", ".ts"])],
  ["bin", checkBin],
  ["scripts", eachMember(asString)],
  ["engines", eachMember(asString)],
  ["dependencies", eachMember(asString)],
  ["devDependencies", eachMember(asString)],
  ["peerDependencies", eachMember(asString)],
  ["optionalDependencies", eachMember(asString)],
]);

export function checkManifest({ folder, fields }: Manifest): Result<unknown, FieldError[]> {
  const isPrivate = fields.get("private")?.node.value === true;
  return everyError([
    ...neededToPublish.map((key) =>
      ensure(isPrivate || fields.has(key), FieldError.Missing({ key })),
    ),
    ...Option.filterMap(fields, ([key, field]) =>
      Option.fromNullable(rules.get(key)).map((rule) => rule(field, folder)),
    ),
  ]);
}

/** `try$` stops at the first error, but a report should list them all. */
function everyError(verdicts: Verdict[]): Result<unknown, FieldError[]> {
  return Result.allErrors(verdicts).mapErr((errors) => errors.flat());
}

function matches(pattern: RegExp, expected: string): Rule {
  return (field) => {
    const text = try$(asString(field));
    return ensure(pattern.test(text), FieldError.Invalid({ field, expected }));
  };
}

/** The path may leave out one of `endings`. */
function namesFile(endings: string[]): Rule {
  return (field, folder) => {
    const path = join(folder, try$(asString(field)));
    const found = endings.some((ending) => existsSync(path + ending));
    return ensure(found, FieldError.NoSuchFile({ field }));
  };
}

function eachMember(rule: Rule): Rule {
  return (field, folder) => {
    const members = [...try$(asObject(field)).values()];
    return everyError(members.map((member) => rule(member, folder)));
  };
}

/** One command, or several by name. */
function checkBin(field: Field, folder: string): Verdict {
  const command = namesFile([""]);
  return (field.node.type === "object" ? eachMember(command) : command)(field, folder);
}
