import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { isMarker } from "../queries/closures.js";
import { exportNamedBy, isBuiltIn } from "../queries/declarations.js";
import {
  seesVariants,
  errorTypesOf,
  familyOfReceiver,
  membersOf,
  signaturesOf,
  variantsOf,
} from "../queries/result-types.js";
import {
  asMethodCall,
  calleeName,
  contains,
  isCallback,
  soleReturn,
  withoutWrappers,
  type Callback,
} from "../queries/syntax.js";
import { freeName, readsArgument, variableAt } from "../queries/variables.js";
import { createRule } from "../setup/create-rule.js";
import { Syntax } from "../setup/peers.js";

const messages = {
  lost: "This converter ignores the original error, so nobody can tell why it failed. Keep the error as the `cause`, or use context(…).",
  addCause: "Keep the original error as the `cause`.",
};

export default createRule<keyof typeof messages>({
  name: "no-lost-error",
  meta: {
    type: "problem",
    docs: { description: "Disallow a converter that drops the original error" },
    hasSuggestions: true,
    messages,
    schema: [],
  },
  create(context, file) {
    if (!seesVariants(file)) return {};
    const { ts, checker, sourceCode } = file;

    /** Whether `result` can fail with something to tell, which nothing has looked at. */
    function hasUnseenError(result: TSESTree.Node, converter: TSESTree.Node): boolean {
      const bare = withoutWrappers(result);
      if (asMethodCall(bare)?.name === "inspectErr") return false;
      // With the Result in a variable, the code can read `r.error` wherever it likes.
      const variable = bare.type === Syntax.Identifier && variableAt(file, bare, bare.name);
      if (variable && variable.references.some((use) => contains(converter, use.identifier))) {
        return false;
      }
      const { Null, VoidLike } = ts.TypeFlags;
      return errorTypesOf(file, file.typeOf(result))
        .flatMap((error) => membersOf(file, error))
        .some(({ flags }) => !(flags & (Null | VoidLike)));
    }

    function check(converter: TSESTree.Node | undefined, result?: TSESTree.Node): void {
      if (!converter) return;
      const node = withoutWrappers(converter);
      if (isCallback(node)) {
        if (readsArgument(file, node)) return;
      } else {
        const signatures = signaturesOf(file, file.typeOf(node));
        if (signatures.length === 0 || signatures.some((each) => each.parameters.length > 0))
          return;
      }
      if (result && !hasUnseenError(result, node)) return;
      const fix = isCallback(node) && addCause(node);
      context.report({
        node,
        messageId: "lost",
        suggest: fix ? [{ messageId: "addCause", fix }] : [],
      });
    }

    /** `() => new Error(message)` → `(cause) => new Error(message, { cause })` */
    function addCause(callback: Callback): TSESLint.ReportFixFunction | undefined {
      const made = soleReturn(callback);
      if (made?.type !== Syntax.NewExpression || callback.params.length > 0) return undefined;
      const [message, other] = made.arguments;
      if (!message || other || message.type === Syntax.SpreadElement) return undefined;
      const takesOptions = file
        .typeOf(made.callee)
        .getConstructSignatures()
        .some(({ parameters: [, options] }) => {
          const symbol =
            options && checker.getTypeOfSymbol(options).getNonNullableType().getSymbol();
          return symbol?.name === "ErrorOptions" && isBuiltIn(file, symbol);
        });
      const opening = sourceCode.getFirstToken(callback, ({ value }) => value === "(");
      const closing = sourceCode.getLastToken(made);
      const last = closing && sourceCode.getTokenBefore(closing, ({ value }) => value !== ",");
      if (!takesOptions || !opening || !last) return undefined;
      const name = freeName(file, callback, ["cause", "error"]);
      return (fixer) => [
        fixer.insertTextAfter(opening, name),
        fixer.insertTextAfter(last, name === "cause" ? ", { cause }" : `, { cause: ${name} }`),
      ];
    }

    /** `orElse` recovers, unless all that it can give is another Err. */
    function onlyFails(callback: TSESTree.Node | undefined): boolean {
      const signatures = callback ? signaturesOf(file, file.typeOf(callback)) : [];
      return signatures.every((each) =>
        variantsOf(file, each.getReturnType()).every((v) => v === "Err"),
      );
    }

    return {
      CallExpression(node) {
        const [first, second] = node.arguments;
        if (second && isMarker(file, node)) return check(second, first);
        const name = calleeName(node);
        const receiver = asMethodCall(node)?.receiver;
        if (name === "mapErr" || name === "orElse") {
          if (!receiver || familyOfReceiver(file, receiver) !== "Result") return;
          if (name === "mapErr" || onlyFails(first)) check(first, receiver);
        } else if (second && /^try(Async)?$/.test(name ?? "") && exportNamedBy(file, node.callee)) {
          check(second);
        }
      },
    };
  },
});
