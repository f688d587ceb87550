import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { asArgument } from "../../analysis/rules/queries/operands.js";
import { isFromPackage } from "../../analysis/types/checked-file.js";
import type { Named } from "../../analysis/types/named.js";
import { nameOf, nameOfOurs, type Name } from "../edits/imports.js";
import { catcherOf } from "../queries/idioms.js";
import {
  awaited,
  errorTypesOf,
  familyOf,
  ours,
  returnTypeOf,
  seesVariants,
} from "../queries/result-types.js";
import { enclosingFunction, nodesIn, type FunctionNode } from "../queries/syntax.js";
import { createRule } from "../setup/create-rule.js";
import { Syntax } from "../setup/peers.js";
import {
  immediateCaller,
  libraryReturnedBy,
  resultFunctionLeft,
  resultFunctionRejected,
} from "../throws/escapes.js";
import { isKnownToThrow, throwsWhenCalled, type Call } from "../throws/throwers.js";

const messages = {
  throws:
    "This function returns a Result, so its callers do not expect an exception. Return an Err{{orPanic}}.",
  call: "{{name}} can throw, which the callers of a function that returns a Result do not expect. Wrap it in {{wrapper}}.",
  returnErr: "Return the error in an Err.",
};

export default createRule<keyof typeof messages>({
  name: "no-throw-in-result-function",
  meta: {
    type: "problem",
    docs: { description: "Disallow exceptions in a function that returns a Result" },
    hasSuggestions: true,
    messages,
    schema: [],
  },
  create(context, file) {
    if (!seesVariants(file)) return {};
    const { ts, checker, sourceCode } = file;

    /** The function that makes an Err of `library`, where the rule knows it. */
    function errOf(library: string | undefined, node: TSESTree.Node): Name | undefined {
      if (library === ours) return nameOfOurs(file, node, "Err");
      if (library !== "neverthrow") return undefined;
      const is = (named: Named<object>) => isFromPackage(named, library);
      return nameOf(file, node, { name: "err", kind: "value", is, home: () => undefined });
    }

    /** `if (!r.ok) throw r.error;` would become a guard that prefer-try reports. */
    function isInGuard({ parent }: TSESTree.ThrowStatement): boolean {
      const guard =
        parent.type === Syntax.BlockStatement && parent.body.length === 1 ? parent.parent : parent;
      return (
        guard.type === Syntax.IfStatement &&
        nodesIn(file, guard.test).some(
          (node) =>
            node.type === Syntax.MemberExpression && familyOf(file, file.typeOf(node.object)),
        )
      );
    }

    function suggestionsFor(
      node: TSESTree.ThrowStatement,
      owner: FunctionNode,
    ): TSESLint.SuggestionReportDescriptor<"returnErr">[] {
      const returned = owner === enclosingFunction(node) && returnTypeOf(file, owner);
      if (!returned || !owner.returnType || isInGuard(node)) return [];
      const fits = errorTypesOf(file, owner.async ? awaited(file, returned) : returned).some(
        (error) => checker.isTypeAssignableTo(file.typeOf(node.argument), error),
      );
      const err = fits && errOf(libraryReturnedBy(file, owner), node);
      if (!err) return [];
      const text = `return ${err.text}(${asArgument(ts, file.tsNode(node.argument))});`;
      const fix: TSESLint.ReportFixFunction = (fixer) => [
        ...err.addImport(fixer),
        fixer.replaceText(node, text),
      ];
      return [{ messageId: "returnErr", fix }];
    }

    function checkCall(node: Call): void {
      for (const argument of node.arguments) checkPassed(argument);
      if (!enclosingFunction(node) || !isKnownToThrow(file, node)) return;
      const type = file.typeOf(node);
      const isAsync = awaited(file, type) !== type && !!type.getProperty("then");
      const owner = (isAsync ? resultFunctionRejected : resultFunctionLeft)(file, node);
      const name = (node.type === Syntax.NewExpression ? "new " : "") + shortName(node.callee);
      if (owner) reportCall(node, name, owner, isAsync);
    }

    /** `text.map(JSON.parse)` */
    function checkPassed(node: TSESTree.Node): void {
      if (node.type !== Syntax.Identifier && node.type !== Syntax.MemberExpression) return;
      const caller = immediateCaller(file, node);
      const owner = caller && throwsWhenCalled(file, node) && resultFunctionLeft(file, caller);
      if (owner) reportCall(node, shortName(node), owner, false);
    }

    function reportCall(
      node: TSESTree.Node,
      name: string,
      owner: FunctionNode,
      isAsync: boolean,
    ): void {
      const wrapper = catcherOf(libraryReturnedBy(file, owner), isAsync);
      context.report({ node, messageId: "call", data: { name, wrapper } });
    }

    function shortName(callee: TSESTree.Node): string {
      const isLong =
        callee.type === Syntax.MemberExpression && callee.object.type !== Syntax.Identifier;
      return sourceCode.getText(isLong ? callee.property : callee);
    }

    return {
      ThrowStatement(node) {
        const owner = resultFunctionLeft(file, node);
        if (!owner) return;
        const thrown = file.typeOf(node.argument);
        const named = file.types.named(thrown);
        const isPanic = named?.name === "Panic" && isFromPackage(named, ours);
        if (isPanic || thrown.flags & ts.TypeFlags.Never) return;
        const orPanic =
          libraryReturnedBy(file, owner) === ours ? ", or call panic() for a bug" : "";
        context.report({
          node,
          messageId: "throws",
          data: { orPanic },
          suggest: suggestionsFor(node, owner),
        });
      },
      CallExpression: checkCall,
      NewExpression: checkCall,
    };
  },
});
