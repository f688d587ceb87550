// Recognises a hand-written early return: `if (!r.ok) return r;`.
//
// Code that passed the rule on our own types must go on passing it. So some forms count as guards
// only on other libraries' Results, which the rule sees only where the user asks it to.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { isAssigned } from "../../analysis/syntax/tree.js";
import { exportNamedBy } from "../queries/declarations.js";
import { libraryDeclaring } from "../queries/idioms.js";
import { familyOf, libraryOf, ours } from "../queries/result-types.js";
import {
  asMethodCall,
  calleeName,
  contains,
  isCalled,
  keyOf,
  returnedBy,
  withoutWrappers,
} from "../queries/syntax.js";
import { isNeverReassigned, variableAt, type Variable } from "../queries/variables.js";
import { Syntax } from "../setup/peers.js";
import type { TypedFile } from "../setup/typed-file.js";
import { errorPutInErr } from "./constructors.js";

export interface Guard {
  readonly statement: TSESTree.IfStatement;
  /** The `r` of the test. */
  readonly subject: TSESTree.Identifier;
  readonly variable: Variable;
  /** Whether `r` is another library's Result. */
  readonly isForeign: boolean;
  /** What follows `return`. */
  readonly returned: TSESTree.Expression;
  /** Undefined where it returns the same failure: `r` itself, `None` or `Err(r.error)`. */
  readonly conversion: Conversion | undefined;
}

export interface Conversion {
  /** The argument of `Err`. */
  readonly error: TSESTree.Expression;
  /** Each `r.error` in it. */
  readonly originals: readonly TSESTree.Node[];
}

export function guardAt(file: TypedFile, statement: TSESTree.IfStatement): Guard | undefined {
  const returned = statement.alternate ? undefined : returnedBy(statement.consequent);
  const subject = returned && testedFor(file, false, statement.test);
  if (!returned || subject?.type !== Syntax.Identifier) return undefined;
  const variable = variableAt(file, subject, subject.name);
  if (variable?.defs.length !== 1) return undefined;
  const type = file.typeOf(subject);
  const family = familyOf(file, type);
  if (!family) return undefined;
  const isForeign = libraryOf(file, type) !== ours;
  // In a loop, even earlier code can rely on what the guard found of a variable that changes.
  if (!isNeverReassigned(variable) && !(isForeign && isOnlyReadByGuards(file, variable))) {
    return undefined;
  }

  const guard = { statement, subject, variable, isForeign, returned, conversion: undefined };
  const uses = usesOf(variable).filter((use) => contains(returned, use));
  if (uses[0] === (isForeign ? withoutWrappers(returned) : returned)) return guard;
  if (family === "Option" && exportNamedBy(file, returned) === "None") return guard;
  const error = errorPutInErr(file, returned, type);
  const originals = uses.flatMap((use) => fieldRead(file, guard, use, "error") ?? []);
  if (!error || originals.length < uses.length) return undefined;
  return originals[0] === error ? guard : { ...guard, conversion: { error, originals } };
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

/** The `r` for which `test` is true exactly when `r.ok` is `ok`. */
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
    return ok && keyOf(test) === "ok" ? test.object : undefined;
  }
  const names = ok ? /^is(Ok|Some)$/ : /^is(Err|Error|None)$/;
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
const unwrappers = { value: /^(_unsafeU|u)nwrap$/, error: /^(_unsafeU|u)nwrapErr$/ };

/** The `r.field` that `r` stands in, if a variable that holds the field would do as well. */
export function fieldRead(
  file: TypedFile,
  { isForeign }: Pick<Guard, "isForeign">,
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
  if (keyOf(member) !== field) return undefined;
  // A call would get another `this`.
  return isCalled(member) || isAssigned(file.ts, file.tsNode(member)) ? undefined : member;
}
