import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { variantOf } from "../../transformer/analysis/types/variants.js";
import { followsOpenLine, isPrimary } from "../edits/operands.js";
import { mayBeAbsent } from "../queries/absence.js";
import { declaredTypeOf, mayBe } from "../queries/declared-types.js";
import { exportNamedBy, isBuiltIn, symbolOf } from "../queries/declarations.js";
import {
  seesVariants,
  familyAmong,
  familyOf,
  returnTypeOf,
  signaturesOf,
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
  condition: "This {{family}} is an object, so it is true even on a failure. Test `.ok`.",
  nullish: "This {{family}} is never null or undefined, even on a failure. Use unwrapOr, or `or`.",
  predicate:
    "{{method}}() gets a {{family}} for each element, and takes even a failure as true. Test `.ok`.",
  arithmetic: "This {{family}} is not its value, and `{{operator}}` on it throws. Unwrap it first.",
  identity:
    "{{name}}(…) makes a new object, which is identical to no other. Test `.ok`, and compare the field.",
  testOk: "Test `.ok`.",
};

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

    const mayBeOurs = (node: TSESTree.Node) =>
      mayBe(file, node, (type) => !!variantOf(checker, type));

    function checkCondition(node: TSESTree.Node | null | undefined): void {
      if (!node || tested.has(node)) return;
      tested.add(node);
      if (node.type === Syntax.LogicalExpression && node.operator !== "??") {
        checkCondition(node.left);
        return checkCondition(node.right);
      }
      const family = mayBeOurs(node) && familyOf(file, file.typeOf(node));
      if (!family || mayBeAbsent(file, node)) return;
      const text = sourceCode.getText(node);
      const fix: TSESLint.ReportFixFunction = (fixer) =>
        fixer.replaceText(node, isPrimary(node) ? `${text}.ok` : `(${text}).ok`);
      // Where the operand is also the value, as in `r || other`, `.ok` would change its type.
      const suggest =
        isValue(node) || (!isPrimary(node) && followsOpenLine(file, node))
          ? []
          : [{ messageId: "testOk" as const, fix }];
      context.report({ node, messageId: "condition", data: { family }, suggest });
    }

    function isValue({ parent }: TSESTree.Node): boolean {
      if (parent?.type === Syntax.AssignmentExpression) return true;
      if (parent?.type !== Syntax.LogicalExpression || tested.has(parent)) return false;
      return parent.operator === "||";
    }

    function callsBuiltIn(call: TSESTree.CallExpression): boolean {
      return isBuiltIn(file, symbolOf(file, call.callee));
    }

    function checkNullish(node: TSESTree.Node): void {
      const family = mayBeOurs(node) && familyOf(file, file.typeOf(node));
      if (family && !mayBeAbsent(file, node)) {
        context.report({ node, messageId: "nullish", data: { family } });
      }
    }

    function checkArithmetic(operator: string, ...operands: TSESTree.Node[]): void {
      for (const node of operands.map(withoutWrappers)) {
        const family = mayBeOurs(node) && familyAmong(file, file.typeOf(node));
        if (family) context.report({ node, messageId: "arithmetic", data: { family, operator } });
      }
    }

    function checkIdentity(...operands: TSESTree.Node[]): void {
      for (const node of operands.map(withoutWrappers)) {
        if (node.type !== Syntax.CallExpression || !mayBeOurs(node)) continue;
        const name = exportNamedBy(file, node.callee);
        if (name === "Ok" || name === "Err" || name === "Some") {
          return context.report({ node, messageId: "identity", data: { name } });
        }
      }
    }

    function checkPredicate(call: TSESTree.CallExpression, method: string): void {
      const [node] = call.arguments;
      const receiver = asMethodCall(call)?.receiver;
      if (!node || !receiver) return;
      const returned = isCallback(node) && soleReturn(node);
      if (returned && !mayBeOurs(returned)) return;
      const answer =
        sourceCode.getText(node) === "Boolean"
          ? file.typeOf(receiver).getNonNullableType().getNumberIndexType()
          : isCallback(node)
            ? returnTypeOf(file, node)
            : signaturesOf(file, file.typeOf(node))[0]?.getReturnType();
      const family = answer && familyOf(file, answer);
      if (family && callsBuiltIn(call)) {
        context.report({ node, messageId: "predicate", data: { family, method } });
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
