// What all rules read from ESLint's `settings.trymark`.
import type { TSESLint } from "@typescript-eslint/utils";
import { isSpecifier, type TypeSpecifier } from "../../analysis/types/specifiers.js";

const neverthrowTypes: TypeSpecifier = {
  from: "package",
  package: "neverthrow",
  name: ["Result", "ResultAsync"],
};

/**
 * What `configs.neverthrow` sets. ESLint merges objects but replaces arrays, so an entry in
 * `resultTypes` would be lost as soon as the user listed a type of their own.
 */
export const neverthrowSettings: Record<string, unknown> = { trymark: { neverthrow: true } };

/** ESLint checks a rule's options against a schema, but not the settings. */
export function readResultTypes(
  context: Readonly<TSESLint.RuleContext<string, unknown[]>>,
): TypeSpecifier[] {
  const own: unknown = context.settings.trymark ?? {};
  if (typeof own !== "object" || Array.isArray(own)) throw invalid("must be an object");
  const { resultTypes = [], neverthrow = false, ...rest } = own as Record<string, unknown>;
  const [unknownKey] = Object.keys(rest);
  if (unknownKey !== undefined) throw invalid(`has no key "${unknownKey}"`);
  if (typeof neverthrow !== "boolean") throw invalid("needs true or false for neverthrow");
  if (!Array.isArray(resultTypes)) throw invalid("needs an array for resultTypes");
  const listed = resultTypes.map((entry: unknown) => {
    if (isSpecifier(entry)) return entry;
    throw invalid(`has ${JSON.stringify(entry)} in resultTypes, which is not a type specifier`);
  });
  return neverthrow ? [neverthrowTypes, ...listed] : listed;
}

function invalid(problem: string): Error {
  return new Error(`settings.trymark ${problem}. For example:
  settings: { trymark: { resultTypes: [{ from: "package", package: "true-myth", name: "Result" }] } }
See node_modules/trymark/docs/lint.md`);
}
