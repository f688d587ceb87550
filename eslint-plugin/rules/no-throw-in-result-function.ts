import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { nameOfOurs } from "../edits/imports.js";
import { asArgument } from "../edits/operands.js";
import { isFromPackage } from "../queries/declarations.js";
import { awaited, seesVariants, errorTypesOf, returnTypeOf } from "../queries/result-types.js";
import { enclosingFunction, type FunctionNode } from "../queries/syntax.js";
import { createRule } from "../setup/create-rule.js";
import { Syntax } from "../setup/peers.js";
import { immediateCaller, resultFunctionLeft, resultFunctionRejected } from "../throws/escapes.js";
import { isKnownToThrow, throwsWhenCalled, type Call } from "../throws/throwers.js";

const messages = {
  throws:
    "This function returns a Result, so its callers do not expect an exception. Return an Err, or call panic() for a bug.",
  call: "{{name}} can throw, which the callers of a function that returns a Result do not expect. Wrap it in Result.{{wrapper}}.",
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

    function suggestionsFor(
      node: TSESTree.ThrowStatement,
      owner: FunctionNode,
    ): TSESLint.SuggestionReportDescriptor<"returnErr">[] {
      const returned = owner === enclosingFunction(node) && returnTypeOf(file, owner);
      if (!returned || !owner.returnType) return [];
      const fits = errorTypesOf(file, owner.async ? awaited(file, returned) : returned).some(
        (error) => checker.isTypeAssignableTo(file.typeOf(node.argument), error),
      );
      const err = fits && nameOfOurs(file, node, "Err");
      if (!err) return [];
      const text = `return ${err.text}(${asArgument(file, node.argument)});`;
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
      if (!(isAsync ? resultFunctionRejected : resultFunctionLeft)(file, node)) return;
      const name = (node.type === Syntax.NewExpression ? "new " : "") + nameOf(node.callee);
      context.report({
        node,
        messageId: "call",
        data: { name, wrapper: isAsync ? "tryAsync" : "try" },
      });
    }

    /** `text.map(JSON.parse)` */
    function checkPassed(node: TSESTree.Node): void {
      if (node.type !== Syntax.Identifier && node.type !== Syntax.MemberExpression) return;
      const caller = immediateCaller(file, node);
      if (caller && throwsWhenCalled(file, node) && resultFunctionLeft(file, caller)) {
        context.report({ node, messageId: "call", data: { name: nameOf(node), wrapper: "try" } });
      }
    }

    function nameOf(callee: TSESTree.Node): string {
      const isLong =
        callee.type === Syntax.MemberExpression && callee.object.type !== Syntax.Identifier;
      return sourceCode.getText(isLong ? callee.property : callee);
    }

    return {
      ThrowStatement(node) {
        const owner = resultFunctionLeft(file, node);
        if (!owner) return;
        const thrown = file.typeOf(node.argument);
        const isPanic = thrown.symbol?.name === "Panic" && isFromPackage(thrown.symbol, "trymark");
        if (isPanic || thrown.flags & ts.TypeFlags.Never) return;
        context.report({ node, messageId: "throws", suggest: suggestionsFor(node, owner) });
      },
      CallExpression: checkCall,
      NewExpression: checkCall,
    };
  },
});
