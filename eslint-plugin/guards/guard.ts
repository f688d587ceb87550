// Recognises a hand-written early return: `if (!r.ok) return r;`.
//
// Code that passed the rule on our own types must go on passing it. So some forms count as guards
// only on other libraries' Results, which the rule sees only where the user asks it to.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { isAssigned } from "../../analysis/syntax/tree.js";
import { exportNamedBy } from "../queries/declarations.js";
import { libraryDeclaring } from "../queries/idioms.js";
import { okFlags } from "../../analysis/types/shapes.js";
import { familyOf, libraryOf, ours, signaturesOf } from "../queries/result-types.js";
import {
  asMethodCall,
  calleeName,
  encloses,
  isCalled,
  keyOf,
  returnedBy,
  withoutWrappers,
} from "../queries/syntax.js";
import { isNeverReassigned, variableAt, type Variable } from "../queries/variables.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { errorPutInErr } from "./constructors.js";
import { fieldsOf, type Fields } from "./fields.js";
import { siblingsOf } from "./function-body.js";
import type { Reason } from "./reasons.js";

export interface Guard {
  readonly statement: TSESTree.IfStatement;
  /** The branch that returns the failure, and the other one, if there is an `else`. */
  readonly exit: TSESTree.Statement;
  readonly rest: TSESTree.Statement | undefined;
  /** The `r` of the test. */
  readonly subject: TSESTree.Identifier;
  readonly variable: Variable;
  readonly fields: Fields;
  /** Whether `r` is another library's Result. */
  readonly isForeign: boolean;
  /** What follows `return`. */
  readonly returned: TSESTree.Expression;
  /** The error of the failure that it makes. Undefined where it returns `r` itself or `None`. */
  readonly error: TSESTree.Expression | undefined;
  /** Undefined where it returns the same failure: `r` itself, `None` or `Err(r.error)`. */
  readonly conversion: Conversion | undefined;
}

export interface Conversion {
  /** The argument of `Err`. */
  readonly error: TSESTree.Expression;
  /** Each `r.error` in it. */
  readonly originals: readonly TSESTree.Node[];
}

/** Undefined for an `if` that does not return on a failure, and so is no guard at all. */
export function guardAt(
  file: TypedFile,
  statement: TSESTree.IfStatement,
): Guard | Reason | undefined {
  const { test, consequent, alternate } = statement;
  const failing = testedFor(file, false, test);
  const [exit, rest] = failing ? [consequent, alternate ?? undefined] : [alternate, consequent];
  const last = exit?.type === Syntax.BlockStatement ? exit.body.at(-1) : exit;
  if (!exit || last?.type !== Syntax.ReturnStatement) return undefined;
  const subject = failing ?? testedFor(file, true, test);
  if (!subject) return undefined;
  const type = file.typeOf(subject);
  const family = familyOf(file, type);
  if (!family) return undefined;

  const fields = fieldsOf(file, type);
  if (!fields) return "shape";
  if (subject.type !== Syntax.Identifier) return "notVariable";
  const returned = returnedBy(exit);
  if (!returned) return last.argument ? "doesMore" : "otherReturn";
  if (rest && siblingsOf(statement).length === 0) return "elseNeedsBlock";
  const variable = variableAt(file, subject, subject.name);
  if (variable?.defs.length !== 1) return "notVariable";
  const isForeign = libraryOf(file, type) !== ours;
  // In a loop, even earlier code can rely on what the guard found of a variable that changes.
  if (!isNeverReassigned(variable) && !(isForeign && isOnlyReadByGuards(file, variable))) {
    return "reassigned";
  }

  const found = { statement, exit, rest, subject, variable, fields, isForeign, returned };
  const guard = { ...found, error: undefined, conversion: undefined };
  const uses = usesOf(variable).filter((use) => encloses(returned, use));
  if (uses[0] === (isForeign ? withoutWrappers(returned) : returned)) return guard;
  if (family === "Option" && exportNamedBy(file, returned) === "None") return guard;
  const error = errorPutInErr(file, returned, fields, isForeign);
  const originals = uses.flatMap((use) => fieldRead(file, guard, use, "error") ?? []);
  if (!error || originals.length < uses.length) return "otherReturn";
  if (!originals.every((original) => encloses(error, original))) return "otherFailure";
  return { ...guard, error, conversion: originals[0] === error ? undefined : { error, originals } };
}

/** Whether `use` is in the guard's test or in the branch that returns. */
export function isInGuard({ statement, exit }: Guard, use: TSESTree.Node): boolean {
  return encloses(statement.test, use) || encloses(exit, use);
}

/** Each place that names the variable, apart from its declaration. */
export function usesOf({ references, identifiers }: Variable): TSESTree.Node[] {
  return references.map(({ identifier }) => identifier).filter((use) => use !== identifiers[0]);
}

/** `let r = f(); if (r.isErr()) return r; r = g(); if (r.isErr()) return r;` */
function isOnlyReadByGuards(file: TypedFile, { references }: Variable): boolean {
  return references.every((reference) => {
    if (!reference.isRead()) return true;
    const statement = file.sourceCode
      .getAncestors(reference.identifier)
      .findLast((node) => node.type === Syntax.IfStatement);
    const subject = statement && !statement.alternate && testedFor(file, false, statement.test);
    return !!subject && references.some(({ identifier }) => identifier === subject);
  });
}

export const testNames: Record<"success" | "failure", RegExp> = {
  success: /^is(Ok|Some)$/,
  failure: /^is(Err|Error|None)$/,
};

/** The `r` for which `test`, by its names, is true exactly when `r.ok` is `ok`. */
function testedFor(file: TypedFile, ok: boolean, test: TSESTree.Node): TSESTree.Node | undefined {
  if (test.type === Syntax.UnaryExpression && test.operator === "!") {
    return testedFor(file, !ok, test.argument);
  }
  if (test.type === Syntax.BinaryExpression && /^[!=]==?$/.test(test.operator)) {
    const { left, operator, right } = test;
    if (right.type !== Syntax.Literal || typeof right.value !== "boolean") return undefined;
    return testedFor(file, right.value === operator.startsWith("=") ? ok : !ok, left);
  }
  if (test.type === Syntax.MemberExpression) {
    const isFlag = okFlags.includes(keyOf(test) ?? "") && !signaturesOf(file, file.typeOf(test))[0];
    return ok && isFlag ? test.object : undefined;
  }
  const names = ok ? testNames.success : testNames.failure;
  if (test.type !== Syntax.CallExpression || !names.test(calleeName(test) ?? "")) return undefined;
  const [argument, other] = test.arguments;
  if (!argument) return asMethodCall(test)?.receiver;
  return !other && isTestOfLibrary(file, test, argument) ? argument : undefined;
}

/** `isErr(r)` or `Result.isError(r)`: a type guard from the library of `r`. */
function isTestOfLibrary(
  file: TypedFile,
  call: TSESTree.CallExpression,
  result: TSESTree.Node,
): boolean {
  const { checker } = file;
  const library = libraryOf(file, file.typeOf(result));
  if (library === undefined || library === ours) return false;
  const signature = checker.getResolvedSignature(file.tsNode<ts.CallExpression>(call));
  const isTypeGuard = !!signature && !!checker.getTypePredicateOfSignature(signature);
  return isTypeGuard && libraryDeclaring(file, call.callee) === library;
}

/** Methods that give a field, and after the guard's test cannot throw. */
export const unwrappers: Record<"value" | "error", RegExp> = {
  value: /^(_unsafeU|u)nwrap$/,
  error: /^(_unsafeU|u)nwrapErr$/,
};

/** The `r.field` that `r` stands in, if a variable that holds the field would do as well. */
export function fieldRead(
  file: TypedFile,
  { isForeign, fields }: Guard,
  use: TSESTree.Node,
  field: "value" | "error",
): TSESTree.Node | undefined {
  const member = use.parent;
  if (member?.type !== Syntax.MemberExpression || member.object !== use) return undefined;
  if (member.optional) return undefined;
  const method = asMethodCall(member.parent);
  if (isForeign && method?.member === member && unwrappers[field].test(method.name)) {
    return method.call.arguments.length === 0 ? method.call : undefined;
  }
  if (keyOf(member) !== fields[field]) return undefined;
  // A call would get another `this`.
  return isCalled(member) || isAssigned(file.ts, file.tsNode(member)) ? undefined : member;
}
