import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { isMarker } from "../queries/closures.js";
import { isBuiltIn } from "../queries/declarations.js";
import { errorMappers, isCatcher, libraryDeclaring } from "../queries/idioms.js";
import { hasErrorToLose } from "../queries/lost-errors.js";
import {
  awaited,
  familyOf,
  familyOfReceiver,
  libraryOf,
  ours,
  receiverType,
  seesVariants,
  signaturesOf,
  valueTypesOf,
} from "../queries/result-types.js";
import {
  asMethodCall,
  calleeName,
  encloses,
  isCallback,
  soleReturn,
  withoutWrappers,
  type Callback,
} from "../queries/syntax.js";
import { freeName, readsArgument, variableAt } from "../queries/variables.js";
import { createRule } from "../setup/create-rule.js";
import { Syntax } from "../setup/peers.js";

const messages = {
  lost: "This converter ignores the original error, so nobody can tell why it failed. Keep the error as the `cause`{{orContext}}.",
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
    const { checker, sourceCode } = file;

    /** With the Result in a variable, a converter can read `r.error` without its parameter. */
    function readsResult(converter: TSESTree.Node, result: TSESTree.Node): boolean {
      const bare = withoutWrappers(result);
      const variable = bare.type === Syntax.Identifier && variableAt(file, bare, bare.name);
      return !!variable && variable.references.some((use) => encloses(converter, use.identifier));
    }

    /** With no `result`, the converter gets an exception. */
    function check(
      converter: TSESTree.Node | undefined,
      library: string | undefined,
      result?: TSESTree.Node,
    ): void {
      if (!converter) return;
      const node = withoutWrappers(converter);
      if (isCallback(node)) {
        if (readsArgument(file, node)) return;
      } else {
        const signatures = signaturesOf(file, file.typeOf(node));
        if (signatures.length === 0 || signatures.some((each) => each.parameters.length > 0))
          return;
      }
      if (result && (readsResult(node, result) || !hasErrorToLose(file, result))) return;
      // Behind a cast, a new parameter might have no type.
      const fix = node === converter && isCallback(node) && addCause(node);
      context.report({
        node,
        messageId: "lost",
        data: { orContext: library === ours ? ", or use context(…)" : "" },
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
      return signatures
        .map((signature) => awaited(file, signature.getReturnType()))
        .every((type) => familyOf(file, type) && valueTypesOf(file, type).length === 0);
    }

    function checkMethod(call: TSESTree.CallExpression, name: string): void {
      const receiver = asMethodCall(call)?.receiver;
      const [converter] = call.arguments;
      if (!receiver || familyOfReceiver(file, receiver) !== "Result") return;
      if (name === "orElse" && !onlyFails(converter)) return;
      check(converter, libraryOf(file, receiverType(file, receiver)), receiver);
    }

    return {
      CallExpression(node) {
        const [first, second] = node.arguments;
        const name = calleeName(node) ?? "";
        if (errorMappers.has(name) || name === "orElse") return checkMethod(node, name);
        if (!first || !second) return;
        if (isMarker(file, node)) return check(second, libraryOf(file, file.typeOf(first)), first);
        if (name !== "fromPromise" && !isCatcher(file, node)) return;
        const library = libraryDeclaring(file, node.callee);
        if (library) check(second, library);
      },
    };
  },
});
