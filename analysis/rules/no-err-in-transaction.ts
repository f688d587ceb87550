import type ts from "typescript";
import type { Compiler } from "../compiler/compiler.js";
import { packageNameOf } from "../packages.js";
import type { AnyType, CheckedFile } from "../types/checked-file.js";
import { awaited, callSignaturesOf, familyAmong, ours, seesVariants } from "../types/results.js";
import { uncommittableTypes, type MustUse } from "./must-use/must-use-types.js";
import { stepOf } from "./queries/clean-ups.js";
import { typeOf } from "./queries/expressions.js";
import {
  asCallback,
  asMethodCall,
  bare,
  calleeName,
  calleeNode,
  codeOf,
  isStoredValue,
  nodesIn,
  ownsMarker,
  type Callback,
} from "./queries/syntax.js";
import type { Report, Rule } from "./rule.js";

const problem =
  "{{method}}() rolls back only on an exception, so it commits the half-done work when this callback returns an Err.";

const messages = {
  commits: `${problem} Run it through {{adapter}}(callback, (run) => {{callee}}(run)).`,
  commitsOther: `${problem} Throw the error inside it, or convert the Result with toResult of trymark/interop and use {{adapter}}.`,
  commitsInner:
    "This callback gives a Result inside another value, so {{method}}() commits even if that is an Err. Return that failure from the callback itself, so that {{adapter}} can roll back on it.",
};

/** What database clients and ORMs call the function that runs a callback in a transaction. */
const usualMethods = [
  ...["transaction", "$transaction", "transactional", "transactionSync", "transact", "tx", "txIf"],
  ...["inTransaction", "runInTransaction", "runTransaction", "runTransactionAsync"],
  ...["withTransaction", "withTransactionAsync", "withTransactionSync"],
  ...["withExclusiveTransactionAsync", "executeWrite", "writeTransaction", "begin", "savepoint"],
];

export const noErrInTransaction: Rule<{ readonly additionalMethods: readonly string[] }> = {
  name: "no-err-in-transaction",
  code: 90402,
  description: "Disallow returning an Err to a transaction, which would commit",
  messages,
  hasSuggestions: false,
  options: {
    additionalMethods: {
      description: "Other functions and methods that run a callback in a transaction.",
      type: "array",
      items: { type: "string", minLength: 1 },
    },
  },
  defaults: { additionalMethods: [] },
  checksOf(file, { additionalMethods }) {
    if (!seesVariants(file)) return [];
    const { ts, sourceFile } = file;
    const methods = new Set([...usualMethods, ...additionalMethods]);
    return codeOf(ts, sourceFile)
      .filter(ts.isCallExpression)
      .filter((call) => isTransaction(ts, call, methods))
      .flatMap((call) => call.arguments.map((it, at) => () => check(file, call, bare(ts, it), at)));
  },
};

/** Kysely takes the callback at the end of a chain: `db.transaction().execute(callback)`. */
function isTransaction(
  ts: Compiler,
  call: ts.CallExpression,
  methods: ReadonlySet<string>,
): boolean {
  const name = calleeName(ts, call) ?? "";
  if (methods.has(name)) return true;
  let link = name === "execute" ? asMethodCall(ts, call) : undefined;
  while (link && !methods.has(link.name)) link = asMethodCall(ts, bare(ts, link.receiver));
  return !!link;
}

function check(
  file: CheckedFile,
  call: ts.CallExpression,
  argument: ts.Node,
  index: number,
): Report | undefined {
  const { ts } = file;
  const callback = asCallback(ts, argument);
  for (const { returnType, place } of callSignaturesOf(file, typeOf(file, argument))) {
    const failure =
      failureIn(file, returnType, false) &&
      failureIn(file, returnType, expectsResult(file, call, index));
    if (!failure || (callback && rollsBackByHand(ts, callback))) continue;
    // The `run` of viaThrow gives what was inside the Ok of its body.
    const isRun = place && packageNameOf(place.file) === ours;
    const plain = failure.library === ours ? "commits" : "commitsOther";
    const method = calleeName(ts, call);
    return {
      node: calleeNode(ts, call),
      messageId: failure.nested || isRun ? "commitsInner" : plain,
      data: {
        method,
        callee: isStoredValue(ts, call.expression) ? call.expression.getText() : method,
        adapter: awaited(file, returnType) === returnType ? "viaThrow" : "viaThrowAsync",
      },
    };
  }
  return undefined;
}

/** A wrapper whose own declaration asks for a Result knows what an Err means. */
function expectsResult(file: CheckedFile, call: ts.CallExpression, index: number): boolean {
  const signature = file.types.resolvedSignature(call);
  const callbacks = signature?.place
    ? callSignaturesOf(file, signature.declared.parameterType(index))
    : [];
  return callbacks.some(({ returnType }) => familyAmong(file, awaited(file, returnType)));
}

/** `if (!result.ok) await tx.rollback();`. A marker would return past such a line. */
function rollsBackByHand(ts: Compiler, callback: Callback): boolean {
  return (
    nodesIn(ts, callback).some((node) => stepOf(ts, node) === "rollback") &&
    !ownsMarker(ts, callback)
  );
}

/** The Result that would be committed. A wrapper that takes Results still misses an inner one. */
function failureIn(
  file: CheckedFile,
  returned: AnyType,
  takesResults: boolean,
): MustUse | undefined {
  const types = uncommittableTypes(file);
  const type = awaited(file, returned);
  const outer = takesResults ? types.findInValue(type) : types.find(type);
  const found = outer ?? types.findInFields(type);
  return found?.library ? found : undefined;
}
