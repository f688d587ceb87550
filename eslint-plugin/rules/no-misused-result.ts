import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { okTestFix } from "../edits/ok-test.js";
import { mayBeAbsent } from "../queries/absence.js";
import { isBuiltIn, symbolOf } from "../queries/declarations.js";
import { declaredTypeOf, mayBe } from "../queries/declared-types.js";
import { libraryDeclaring, membersAmong, okTestOf } from "../queries/idioms.js";
import {
  awaited,
  familyAmong,
  familyOf,
  isAsyncResult,
  libraryOf,
  returnTypeOf,
  seesVariants,
  signaturesOf,
  type Family,
} from "../queries/result-types.js";
import {
  asMethodCall,
  calleeName,
  isCallback,
  soleReturn,
  withoutWrappers,
} from "../queries/syntax.js";
import { createRule } from "../setup/create-rule.js";
import { Syntax } from "../setup/peers.js";

const messages = {
  condition: "This {{family}} is an object, so it is true even on a failure. {{advice}}.",
  nullish: "This {{family}} is never null or undefined, even on a failure. {{advice}}.",
  predicate:
    "{{method}}() gets a {{family}} for each element, and takes even a failure as true. {{advice}}.",
  arithmetic:
    "This {{family}} is not its value, so `{{operator}}` cannot work on it. Take the value out first.",
  identity:
    "{{name}}(…) makes a new object, which is identical to no other. {{advice}}, and compare the field.",
  testOk: "Test `{{test}}`.",
};

const constructors = /^((Ok|Err|Some)(Impl)?|(ok|err)(Async)?)$/;
const predicateTakers = /^(every|filter|find|findIndex|findLast|findLastIndex|some)$/;
const searches = /^(has|includes|indexOf|is|lastIndexOf)$/;
const equality = /^[!=]==?$/;

export default createRule<keyof typeof messages>({
  name: "no-misused-result",
  meta: {
    type: "problem",
    docs: {
      description:
        "Disallow a Result or Option as a condition, in arithmetic, or compared to a new one",
    },
    hasSuggestions: true,
    messages,
    schema: [],
  },
  create(context, file) {
    if (!seesVariants(file)) return {};
    const { ts, checker, sourceCode } = file;
    const tested = new Set<TSESTree.Node>();

    const mayBeVariant = (node: TSESTree.Node) =>
      mayBe(file, node, (type) => !!libraryOf(file, type));

    /** A `ResultAsync` is an object too. */
    function familyOfObject(type: ts.Type): Family | undefined {
      return isAsyncResult(file, type) ? "Result" : familyOf(file, type);
    }

    function adviceToTest(type: ts.Type): string {
      const test = okTestOf(file, awaited(file, type));
      const verb = isAsyncResult(file, type) ? "Await it, and test" : "Test";
      return `${verb} ${test ? `\`${test}\`` : "which variant it is"}`;
    }

    function checkCondition(node: TSESTree.Node | null | undefined): void {
      if (!node || tested.has(node)) return;
      tested.add(node);
      if (node.type === Syntax.LogicalExpression && node.operator !== "??") {
        checkCondition(node.left);
        return checkCondition(node.right);
      }
      const family = mayBeVariant(node) && familyOfObject(file.typeOf(node));
      if (!family || mayBeAbsent(file, node)) return;
      const type = file.typeOf(node);
      const test = okTestOf(file, type);
      const fix = test && !isValue(node) && okTestFix(file, node, test);
      context.report({
        node,
        messageId: "condition",
        data: { family, advice: adviceToTest(type) },
        suggest: fix ? [{ messageId: "testOk", data: { test }, fix }] : [],
      });
    }

    /** In `const a = r || other` and `const b = r && 1`, `.ok` would change the type of the whole. */
    function isValue({ parent }: TSESTree.Node): boolean {
      if (parent?.type === Syntax.AssignmentExpression) return true;
      if (parent?.type !== Syntax.LogicalExpression) return false;
      if (tested.has(parent)) return isValue(parent);
      return parent.operator === "||" || parent.parent.type !== Syntax.ExpressionStatement;
    }

    function callsBuiltIn(call: TSESTree.CallExpression): boolean {
      return isBuiltIn(file, symbolOf(file, call.callee));
    }

    function checkNullish(node: TSESTree.Node): void {
      const family = mayBeVariant(node) && familyOfObject(file.typeOf(node));
      if (!family || mayBeAbsent(file, node)) return;
      const methods = membersAmong(file, file.typeOf(node), ["unwrapOr", "orElse"]).join(" or ");
      const advice = methods ? `Use ${methods}` : adviceToTest(file.typeOf(node));
      context.report({ node, messageId: "nullish", data: { family, advice } });
    }

    function checkArithmetic(operator: string, ...operands: TSESTree.Node[]): void {
      for (const node of operands.map(withoutWrappers)) {
        const family =
          mayBeVariant(node) &&
          (familyAmong(file, file.typeOf(node)) ?? familyOfObject(file.typeOf(node)));
        if (family) context.report({ node, messageId: "arithmetic", data: { family, operator } });
      }
    }

    function checkIdentity(...operands: TSESTree.Node[]): void {
      for (const node of operands.map(withoutWrappers)) {
        if (node.type !== Syntax.CallExpression && node.type !== Syntax.NewExpression) continue;
        const name = mayBeVariant(node) && symbolOf(file, node.callee)?.name;
        if (!name || !constructors.test(name) || !libraryDeclaring(file, node.callee)) continue;
        const advice = adviceToTest(file.typeOf(node));
        return context.report({ node, messageId: "identity", data: { name, advice } });
      }
    }

    function checkPredicate(call: TSESTree.CallExpression, method: string): void {
      const [node] = call.arguments;
      const receiver = asMethodCall(call)?.receiver;
      if (!node || !receiver) return;
      const returned = isCallback(node) && soleReturn(node);
      if (returned && !mayBeVariant(returned)) return;
      const answer =
        sourceCode.getText(node) === "Boolean"
          ? file.typeOf(receiver).getNonNullableType().getNumberIndexType()
          : isCallback(node)
            ? returnTypeOf(file, node)
            : signaturesOf(file, file.typeOf(node))[0]?.getReturnType();
      const family = answer && familyOfObject(answer);
      if (family && callsBuiltIn(call)) {
        const data = { family, method, advice: adviceToTest(answer) };
        context.report({ node, messageId: "predicate", data });
      }
    }

    /** `assert(r)`, and any other function that `asserts` its argument. */
    function checkAssertion(call: TSESTree.CallExpression): void {
      // The compiler heeds an assertion only through declared types.
      const callee = declaredTypeOf(file, call.callee);
      for (const signature of callee ? signaturesOf(file, callee) : []) {
        const predicate = checker.getTypePredicateOfSignature(signature);
        if (predicate?.kind === ts.TypePredicateKind.AssertsIdentifier && !predicate.type) {
          checkCondition(call.arguments[predicate.parameterIndex]);
        }
      }
    }

    const checkTest = ({ test }: { test: TSESTree.Node | null }) => checkCondition(test);
    return {
      IfStatement: checkTest,
      WhileStatement: checkTest,
      DoWhileStatement: checkTest,
      ForStatement: checkTest,
      ConditionalExpression: checkTest,
      LogicalExpression({ operator, left }) {
        if (operator === "??") checkNullish(left);
        else checkCondition(left);
      },
      UnaryExpression({ operator, argument }) {
        if (operator === "!") checkCondition(argument);
        else if (/^[-+~]$/.test(operator)) checkArithmetic(operator, argument);
      },
      UpdateExpression: ({ operator, argument }) => checkArithmetic(operator, argument),
      BinaryExpression({ operator, left, right }) {
        if (equality.test(operator)) checkIdentity(left, right);
        else if (!operator.startsWith("in")) checkArithmetic(operator, left, right);
      },
      AssignmentExpression({ operator, left, right }) {
        if (operator === "&&=" || operator === "||=") checkCondition(left);
        else if (operator === "??=") checkNullish(left);
        else if (operator !== "=") checkArithmetic(operator, left, right);
      },
      SwitchCase({ test }) {
        if (test) checkIdentity(test);
      },
      CallExpression(node) {
        const name = calleeName(node) ?? "";
        if (node.arguments.length === 0) return;
        if (predicateTakers.test(name)) checkPredicate(node, name);
        else if (searches.test(name) && callsBuiltIn(node)) checkIdentity(...node.arguments);
        else if (name === "Boolean" && callsBuiltIn(node)) checkCondition(node.arguments[0]);
        else if (node.parent.type === Syntax.ExpressionStatement) checkAssertion(node);
      },
    };
  },
});
