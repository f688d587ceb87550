import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { ownsMarker } from "../queries/closures.js";
import {
  awaited,
  canFail,
  familyAmong,
  ours,
  seesVariants,
  signaturesOf,
  variantTypesOf,
} from "../queries/result-types.js";
import {
  asMethodCall,
  calleeName,
  isCallback,
  nodesIn,
  withoutWrappers,
} from "../queries/syntax.js";
import { createRule } from "../setup/create-rule.js";
import { Syntax } from "../setup/peers.js";

const problem =
  "{{method}}() rolls back only on an exception, so it commits the half-done work when this callback returns an Err.";

const messages = {
  commits: `${problem} Run it through {{adapter}}(callback, (run) => {{method}}(run)).`,
  commitsOther: `${problem} Throw the error inside it, or convert the Result with toResult of trymark/interop and use {{adapter}}.`,
};

type Options = [{ additionalMethods: string[] }];

/** What database clients and ORMs call the function that runs a callback in a transaction. */
const usualMethods = [
  ...["transaction", "$transaction", "transactional", "transactionSync", "transact", "tx", "txIf"],
  ...["inTransaction", "runInTransaction", "runTransaction", "runTransactionAsync"],
  ...["withTransaction", "withTransactionAsync", "withTransactionSync"],
  ...["withExclusiveTransactionAsync", "executeWrite", "writeTransaction", "begin", "savepoint"],
];

export default createRule<keyof typeof messages, Options>({
  name: "no-err-in-transaction",
  meta: {
    type: "problem",
    docs: { description: "Disallow returning an Err to a transaction, which would commit" },
    messages,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          additionalMethods: {
            description: "Other functions and methods that run a callback in a transaction.",
            type: "array",
            items: { type: "string", minLength: 1 },
          },
        },
      },
    ],
    defaultOptions: [{ additionalMethods: [] }],
  },
  create(context, file) {
    if (!seesVariants(file)) return {};
    const { ts, checker } = file;
    const methods = new Set([...usualMethods, ...context.options[0].additionalMethods]);

    /** Kysely takes the callback at the end of a chain: `db.transaction().execute(callback)`. */
    function isTransaction(call: TSESTree.CallExpression): boolean {
      if (methods.has(calleeName(call) ?? "")) return true;
      let link = asMethodCall(call);
      if (link?.name !== "execute") return false;
      while (link && !methods.has(link.name)) link = asMethodCall(withoutWrappers(link.receiver));
      return !!link;
    }

    /** A wrapper whose own declaration asks for a Result knows what an Err means. */
    function expectsResult(call: TSESTree.CallExpression, index: number): boolean {
      const declaration = checker.getResolvedSignature(
        file.tsNode<ts.CallExpression>(call),
      )?.declaration;
      if (!declaration || ts.isJSDocSignature(declaration)) return false;
      const declared = checker.getSignatureFromDeclaration(declaration);
      const callbacks = declared
        ? signaturesOf(file, declared.getTypeParameterAtPosition(index))
        : [];
      return callbacks.some((each) => familyAmong(file, awaited(file, each.getReturnType())));
    }

    /** `if (!result.ok) await tx.rollback();`. A marker would return past such a line. */
    function rollsBackByHand(callback: TSESTree.Node): boolean {
      const calls = nodesIn(file, callback).filter((node) => node.type === Syntax.CallExpression);
      return (
        calls.some((call) => /rollback|^abort(Transaction)?$/i.test(calleeName(call) ?? "")) &&
        !ownsMarker(file, callback)
      );
    }

    function check(call: TSESTree.CallExpression, argument: TSESTree.Node, index: number): void {
      const returned = signaturesOf(file, file.typeOf(argument))
        .map((signature) => signature.getReturnType())
        .find((type) => canFail(file, awaited(file, type)));
      if (!returned || expectsResult(call, index)) return;
      if (isCallback(argument) && rollsBackByHand(argument)) return;
      const result = awaited(file, returned);
      const isOurs = variantTypesOf(file, result).some((each) => each?.library === ours);
      context.report({
        node: asMethodCall(call)?.member.property ?? call.callee,
        messageId: isOurs ? "commits" : "commitsOther",
        data: {
          method: calleeName(call),
          adapter: result === returned ? "viaThrow" : "viaThrowAsync",
        },
      });
    }

    return {
      CallExpression(call) {
        if (!isTransaction(call)) return;
        call.arguments.forEach((argument, index) => check(call, withoutWrappers(argument), index));
      },
    };
  },
});
