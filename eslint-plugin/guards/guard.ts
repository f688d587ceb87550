// Recognises a hand-written early return: `if (!r.ok) return r;`.
import type { TSESTree } from "@typescript-eslint/utils";
import { isAssigned } from "../../transformer/analysis/tree.js";
import { exportNamedBy } from "../queries/declarations.js";
import { asMethodCall, contains, isCalled, keyOf, returnedBy } from "../queries/syntax.js";
import { isNeverReassigned, variableAt, type Variable } from "../queries/variables.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";

export interface Guard {
  readonly statement: TSESTree.IfStatement;
  /** The `r` of the test. */
  readonly subject: TSESTree.Identifier;
  readonly variable: Variable;
  /** `r` itself, `None`, `Err(r.error)`, or another Err. */
  readonly returns: "itself" | "none" | "copy" | Conversion;
}

export interface Conversion {
  /** The argument of `Err`. */
  readonly error: TSESTree.Expression;
  /** Each `r.error` in it. */
  readonly originals: readonly TSESTree.Node[];
}

export function guardAt(file: TypedFile, statement: TSESTree.IfStatement): Guard | undefined {
  const returned = statement.alternate ? undefined : returnedBy(statement.consequent);
  const subject = returned && testedFor(false, statement.test);
  if (!returned || subject?.type !== Syntax.Identifier) return undefined;
  const variable = variableAt(file, subject, subject.name);
  // In a loop, even earlier code can rely on what the guard found of a variable that changes.
  if (variable?.defs.length !== 1 || !isNeverReassigned(variable)) return undefined;
  const returns = failureOf(file, returned, variable);
  return returns && { statement, subject, variable, returns };
}

/** The `r` for which `test` is true exactly when `r.ok` is `ok`. */
function testedFor(ok: boolean, test: TSESTree.Node): TSESTree.Node | undefined {
  if (test.type === Syntax.UnaryExpression && test.operator === "!") {
    return testedFor(!ok, test.argument);
  }
  if (test.type === Syntax.BinaryExpression && /^[!=]==?$/.test(test.operator)) {
    const { left, operator, right } = test;
    if (right.type !== Syntax.Literal || typeof right.value !== "boolean") return undefined;
    return testedFor(right.value === operator.startsWith("=") ? ok : !ok, left);
  }
  if (test.type === Syntax.MemberExpression) {
    return ok && keyOf(test) === "ok" ? test.object : undefined;
  }
  const method = asMethodCall(test);
  const names = ok ? /^is(Ok|Some)$/ : /^is(Err|None)$/;
  return method && names.test(method.name) ? method.receiver : undefined;
}

function failureOf(
  file: TypedFile,
  returned: TSESTree.Expression,
  variable: Variable,
): Guard["returns"] | undefined {
  const uses = variable.references
    .map(({ identifier }) => identifier)
    .filter((identifier) => contains(returned, identifier));
  if (uses[0] === returned) return "itself";
  if (returned.type !== Syntax.CallExpression) {
    return exportNamedBy(file, returned) === "None" ? "none" : undefined;
  }
  const [error] = returned.arguments;
  if (!error || error.type === Syntax.SpreadElement || returned.typeArguments) return undefined;
  if (exportNamedBy(file, returned.callee) !== "Err") return undefined;
  const originals = uses.flatMap((use) => fieldRead(file, use, "error") ?? []);
  if (originals.length < uses.length) return undefined;
  return originals[0] === error ? "copy" : { error, originals };
}

/** The `r.field` that `r` stands in, if a variable that holds the field would do as well. */
export function fieldRead(
  file: TypedFile,
  use: TSESTree.Node,
  field: string,
): TSESTree.Node | undefined {
  const member = use.parent;
  if (member?.type !== Syntax.MemberExpression || member.object !== use) return undefined;
  if (keyOf(member) !== field || member.optional) return undefined;
  // A call would get another `this`.
  return isCalled(member) || isAssigned(file.ts, file.tsNode(member)) ? undefined : member;
}
