import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { MustUseTypes, type MustUse } from "../must-use/must-use-types.js";
import { ownsMarker } from "../queries/closures.js";
import { awaited, familyAmong, ours, seesVariants, signaturesOf } from "../queries/result-types.js";
import {
  asMethodCall,
  calleeName,
  isCallback,
  isStoredValue,
  nodesIn,
  withoutWrappers,
} from "../queries/syntax.js";
import { createRule } from "../setup/create-rule.js";
import { packageNameOf } from "../setup/packages.js";
import { Syntax } from "../setup/peers.js";

const problem =
  "{{method}}() rolls back only on an exception, so it commits the half-done work when this callback returns an Err.";

const messages = {
  commits: `${problem} Run it through {{adapter}}(callback, (run) => {{callee}}(run)).`,
  commitsOther: `${problem} Throw the error inside it, or convert the Result with toResult of trymark/interop and use {{adapter}}.`,
  commitsInner:
    "This callback gives a Result inside another value, so {{method}}() commits even if that is an Err. Return that failure from the callback itself, so that {{adapter}} can roll back on it.",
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
    const types = new MustUseTypes(file, []);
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

    /** The Result that would be committed. A wrapper that takes Results still misses an inner one. */
    function failureIn(returned: ts.Type, takesResults: boolean): MustUse | undefined {
      const type = awaited(file, returned);
      const outer = takesResults ? types.findInValue(type) : types.find(type);
      const found = outer ?? types.findInFields(type);
      return found?.library ? found : undefined;
    }

    function check(call: TSESTree.CallExpression, argument: TSESTree.Node, index: number): void {
      for (const signature of signaturesOf(file, file.typeOf(argument))) {
        const returned = signature.getReturnType();
        const failure =
          failureIn(returned, false) && failureIn(returned, expectsResult(call, index));
        if (!failure || (isCallback(argument) && rollsBackByHand(argument))) continue;
        // The `run` of viaThrow gives what was inside the Ok of its body.
        const home = signature.declaration?.getSourceFile();
        const isRun = home && packageNameOf(home.fileName) === ours;
        const plain = failure.library === ours ? "commits" : "commitsOther";
        const method = calleeName(call);
        return context.report({
          node: asMethodCall(call)?.member.property ?? call.callee,
          messageId: failure.nested || isRun ? "commitsInner" : plain,
          data: {
            method,
            callee: isStoredValue(call.callee) ? context.sourceCode.getText(call.callee) : method,
            adapter: awaited(file, returned) === returned ? "viaThrow" : "viaThrowAsync",
          },
        });
      }
    }

    return {
      CallExpression(call) {
        if (!isTransaction(call)) return;
        call.arguments.forEach((argument, index) => check(call, withoutWrappers(argument), index));
      },
    };
  },
});
