import type ts from "typescript";
import { isAssigned, isAssignment, withoutParentheses, withParentheses } from "../syntax/tree.js";
import type { AnyType, CheckedFile } from "../types/checked-file.js";
import {
  awaited,
  callSignaturesOf,
  familyAmong,
  familyOf,
  isAsyncResult,
  libraryOf,
  ours,
  seesVariants,
} from "../types/results.js";
import type { Family } from "../types/variants.js";
import { possibleTypes } from "../types/members.js";
import { needing, type TypeTest } from "./needs.js";
import { okTestSuggestion } from "./ok-test.js";
import { mayBeAbsent } from "./queries/absence.js";
import { declaredTypeOf, mayBe } from "./queries/declared-types.js";
import { namedBy, namesBuiltIn, typeOf } from "./queries/expressions.js";
import { libraryDeclaring, okTestOf, propertiesAmong } from "./queries/idioms.js";
import {
  asCallback,
  asLogical,
  asMethodCall,
  bare,
  calleeName,
  codeOf,
  conditionOf,
  isNegation,
  isPrimitive,
  operatorOf,
  returnerOf,
  soleReturn,
} from "./queries/syntax.js";
import { isAddress, isMessage } from "./queries/texts.js";
import type { Check, Report, Rule, Site } from "./rule.js";

const messages = {
  condition: "This {{family}} is an object, so it is true even on a failure. {{advice}}.",
  nullish: "This {{family}} is never null or undefined, even on a failure. {{advice}}.",
  predicate:
    "{{method}}() gets a {{family}} for each element, and takes even a failure as true. {{advice}}.",
  arithmetic:
    "This {{family}} is not its value, so `{{operator}}` cannot work on it. Take the value out first.",
  identity:
    "{{name}}(…) makes a new object, which is identical to no other. {{advice}}, and compare the field.",
  spread:
    "This copies the {{family}}'s own fields, not those of its value, and hides a failure. Take the value out first.",
  text: "This puts the {{family}} itself into the text, not its value. Take the value out first, or write String(…) to print the {{family}}.",
  testOk: "Test `{{test}}`.",
};

const constructors = /^((Ok|Err|Some)(Impl)?|(ok|err)(Async)?)$/;
const predicateTakers = /^(every|filter|find|findIndex|findLast|findLastIndex|some)$/;
const searches = /^(has|includes|indexOf|is|lastIndexOf)$/;
const equality = /^[!=]==?$/;

export const noMisusedResult: Rule = {
  name: "no-misused-result",
  code: 90404,
  description: "Disallow using a Result or Option as if it were its value",
  messages,
  hasSuggestions: true,
  options: {},
  defaults: {},
  checksOf(file) {
    if (!seesVariants(file)) return [];
    const { ts, sourceFile } = file;
    const checks: Site[] = [];
    const addFor = (nodes: readonly ts.Node[], check: Check): void =>
      void checks.push(
        needing([[nodes.map((it) => withoutParentheses(ts, it)), hasVariant]], check),
      );
    const add = (
      node: ts.Node,
      check: (file: CheckedFile, node: ts.Node) => Report | undefined,
    ) => {
      if (!isPrimitive(ts, node)) addFor([node], () => check(file, withoutParentheses(ts, node)));
    };
    const addArithmetic = (operator: string, ...operands: ts.Node[]): void => {
      for (const each of operands)
        add(bare(ts, each), (_, it) => checkArithmetic(file, it, operator));
    };
    const addIdentity = (...operands: ts.Node[]): void => {
      const made = operands.map((each) => bare(ts, each)).filter(ts.isCallOrNewExpression);
      if (made.length > 0) addFor(made, () => checkIdentity(file, made));
    };

    for (const node of codeOf(ts, sourceFile)) {
      const condition = isNegation(ts, node) ? node.operand : conditionOf(ts, node);
      if (condition) {
        add(lastOperand(file, condition), checkCondition);
      } else if (ts.isBinaryExpression(node)) {
        const operator = operatorOf(ts, node) ?? "";
        if (/^(&&|\|\|)=?$/.test(operator)) add(lastOperand(file, node.left), checkCondition);
        else if (operator.startsWith("??")) add(node.left, checkNullish);
        else if (equality.test(operator)) addIdentity(node.left, node.right);
        else if (!/^(in|=$|,)/.test(operator)) addArithmetic(operator, node.left, node.right);
      } else if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
        addArithmetic(ts.tokenToString(node.operator) ?? "", node.operand);
      } else if (ts.isSpreadAssignment(node) || ts.isJsxSpreadAttribute(node)) {
        if (!isAssigned(ts, node)) add(node.expression, checkSpread);
      } else if (ts.isTemplateExpression(node)) {
        if (!isPrinted(file, node))
          for (const span of node.templateSpans) add(span.expression, checkText);
      } else if (ts.isCaseClause(node)) {
        addIdentity(node.expression);
      } else if (ts.isCallExpression(node) && calleeName(ts, node) === "join") {
        const list = asMethodCall(ts, node)?.receiver;
        if (list && ts.isArrayLiteralExpression(list)) {
          for (const each of isMessage(ts, node) ? [] : list.elements)
            if (!ts.isSpreadElement(each) && !ts.isOmittedExpression(each)) add(each, checkText);
        } else if (list && isAddress(ts, node)) {
          checks.push(() => checkJoined(file, list));
        }
      } else if (ts.isCallExpression(node) && node.arguments.length > 0) {
        const name = calleeName(ts, node) ?? "";
        if (predicateTakers.test(name)) {
          checks.push(() => checkPredicate(file, node, name));
        } else if (name === "assign" && node.expression.getText() === "Object.assign") {
          for (const each of node.arguments.slice(1))
            if (!ts.isSpreadElement(each)) add(each, checkSpread);
        } else if (
          searches.test(name) ||
          name === "Boolean" ||
          ts.isExpressionStatement(node.parent)
        ) {
          const operands = node.arguments.flatMap((each) => [
            lastOperand(file, each),
            bare(ts, each),
          ]);
          addFor(
            operands.filter((each) => !isPrimitive(ts, each)),
            () => checkCall(file, node, name),
          );
        }
      }
    }
    return checks;
  },
};

/** The `c` of `a && (b || c)`. Each operand before it is tested by the operator that follows. */
function lastOperand({ ts }: CheckedFile, condition: ts.Node): ts.Node {
  let node = withoutParentheses(ts, condition);
  for (let logical; (logical = asLogical(ts, node)) && operatorOf(ts, logical) !== "??";) {
    node = withoutParentheses(ts, logical.right);
  }
  return node;
}

const hasVariant: TypeTest = (file, type) =>
  possibleTypes(file.types, type).some((member) => libraryOf(file, member));

function mayBeVariant(file: CheckedFile, node: ts.Node): boolean {
  return mayBe(file, node, (type) => !!libraryOf(file, type));
}

/** A `ResultAsync` is an object too. */
function familyOfObject(file: CheckedFile, type: AnyType): Family | undefined {
  return isAsyncResult(file, type) ? "Result" : familyOf(file, type);
}

/** The family of `node`, if it is sure to be a Result or an Option. */
function certainFamily(file: CheckedFile, node: ts.Node): Family | undefined {
  const family = mayBeVariant(file, node) && familyOfObject(file, typeOf(file, node));
  return family && !mayBeAbsent(file, node) ? family : undefined;
}

/** The family of `node`, if it can be a Result or an Option. */
function possibleFamily(file: CheckedFile, node: ts.Node): Family | undefined {
  if (!mayBeVariant(file, node)) return undefined;
  const type = typeOf(file, node);
  return familyAmong(file, type) ?? familyOfObject(file, type);
}

function adviceToTest(file: CheckedFile, type: AnyType): string {
  const test = okTestOf(file, awaited(file, type));
  const verb = isAsyncResult(file, type) ? "Await it, and test" : "Test";
  return `${verb} ${test ? `\`${test}\`` : "which variant it is"}`;
}

function checkCondition(file: CheckedFile, node: ts.Node): Report | undefined {
  const family = certainFamily(file, node);
  return (
    family && {
      node,
      messageId: "condition",
      data: { family, advice: adviceToTest(file, typeOf(file, node)) },
      suggest: () => (isValue(file, node) ? [] : okTestSuggestion(file, node)),
    }
  );
}

/** In `const a = r || other` and `const b = r && 1`, `.ok` would change the type of the whole. */
function isValue(file: CheckedFile, node: ts.Node): boolean {
  const { ts } = file;
  const { parent } = withParentheses(ts, node);
  if (ts.isBinaryExpression(parent) && isAssignment(ts, parent)) return true;
  if (!asLogical(ts, parent)) return false;
  if (isTested(file, parent)) return isValue(file, parent);
  return (
    operatorOf(ts, parent) === "||" || !ts.isExpressionStatement(withParentheses(ts, parent).parent)
  );
}

/** Whether the code around `node` asks whether it is true. */
function isTested(file: CheckedFile, given: ts.Node): boolean {
  const { ts } = file;
  const node = withParentheses(ts, given);
  const { parent } = node;
  const logical = operatorOf(ts, parent) === "??" ? undefined : asLogical(ts, parent);
  if (logical) return logical.left === node || isTested(file, logical);
  if (ts.isCallExpression(parent)) return testedArguments(file, parent).includes(node);
  return isNegation(ts, parent) || conditionOf(ts, parent) === node;
}

function checkNullish(file: CheckedFile, node: ts.Node): Report | undefined {
  const family = certainFamily(file, node);
  if (!family) return undefined;
  const type = typeOf(file, node);
  const methods = propertiesAmong(file, type, ["unwrapOr", "orElse"]).join(" or ");
  const advice = methods ? `Use ${methods}` : adviceToTest(file, type);
  return { node, messageId: "nullish", data: { family, advice } };
}

function checkArithmetic(file: CheckedFile, node: ts.Node, operator: string): Report | undefined {
  const family = possibleFamily(file, node);
  return family && { node, messageId: "arithmetic", data: { family, operator } };
}

/** A listed Result that is plain data stays one in `{ ...result, id }`. */
function checkSpread(file: CheckedFile, node: ts.Node): Report | undefined {
  if (!mayBeVariant(file, node)) return undefined;
  const { types } = file;
  const instance = possibleTypes(types, typeOf(file, node)).find((member) => {
    const library = libraryOf(file, member);
    return library === ours || (library && types.named(member)?.isClass);
  });
  const family = instance && familyOfObject(file, instance);
  if (!family || wantsOwnFields(file, node)) return undefined;
  return { node, messageId: "spread", data: { family } };
}

/** `const plain: { ok: boolean } = { ...result }` means to copy the Result itself. */
function wantsOwnFields(file: CheckedFile, copied: ts.Node): boolean {
  const { ts } = file;
  const user = withParentheses(ts, copied).parent;
  const copy = withParentheses(ts, ts.isCallExpression(user) ? user : user.parent);
  const { parent } = copy;
  const hasType =
    ts.isVariableDeclaration(parent) ||
    ts.isSatisfiesExpression(parent) ||
    ts.isAsExpression(parent);
  const holder = hasType ? parent : returnerOf(ts, copy);
  if (!holder?.type || holder.type.getText() === "const") return false;
  const written = awaited(file, typeOf(file, holder.type));
  return possibleTypes(file.types, written).some((member) => file.types.property(member, "ok"));
}

/** Whether a template may show a Result as it is. A tag gets the values themselves. */
function isPrinted({ ts }: CheckedFile, template: ts.TemplateExpression): boolean {
  if (ts.isTaggedTemplateExpression(template.parent)) return true;
  const { head, templateSpans: spans } = template;
  // `${result}` alone is another way to write `String(result)`.
  const isConversion = spans.length === 1 && head.text === "" && spans[0]?.literal.text === "";
  return isConversion ? !isAddress(ts, template) : isMessage(ts, template);
}

function checkText(file: CheckedFile, node: ts.Node): Report | undefined {
  const family = possibleFamily(file, node);
  return family && { node, messageId: "text", data: { family } };
}

/** `ids.map(parse).join()` */
function checkJoined(file: CheckedFile, node: ts.Node): Report | undefined {
  const element = file.types.numberIndex(file.types.nonNullable(typeOf(file, node)));
  const family = element && familyAmong(file, element);
  return family && { node, messageId: "text", data: { family } };
}

function checkIdentity(
  file: CheckedFile,
  operands: readonly (ts.CallExpression | ts.NewExpression)[],
): Report | undefined {
  for (const node of operands) {
    const name = mayBeVariant(file, node) && namedBy(file, node.expression)?.name;
    if (!name || !constructors.test(name) || !libraryDeclaring(file, node.expression)) continue;
    const advice = adviceToTest(file, typeOf(file, node));
    return { node, messageId: "identity", data: { name, advice } };
  }
  return undefined;
}

function checkCall(
  file: CheckedFile,
  call: ts.CallExpression,
  name: string,
): Report | Report[] | undefined {
  const { ts } = file;
  if (searches.test(name) && namesBuiltIn(file, call.expression)) {
    return checkIdentity(
      file,
      call.arguments.map((it) => bare(ts, it)).filter(ts.isCallOrNewExpression),
    );
  }
  return testedArguments(file, call).flatMap(
    (it) => checkCondition(file, lastOperand(file, it)) ?? [],
  );
}

/** The `r` of `Boolean(r)`, of `assert(r)`, and of any other function that `asserts` its argument. */
function testedArguments(file: CheckedFile, call: ts.CallExpression): ts.Node[] {
  const { ts, types } = file;
  if (calleeName(ts, call) === "Boolean" && namesBuiltIn(file, call.expression)) {
    return call.arguments.slice(0, 1);
  }
  // The compiler heeds an assertion only in a statement, and only through declared types.
  const callee = ts.isExpressionStatement(call.parent) && declaredTypeOf(file, call.expression);
  const signatures = callee ? callSignaturesOf(file, callee) : [];
  const positions = types.each(signatures, ({ assertedParameter }) => assertedParameter);
  return call.arguments.filter((_, at) => positions.includes(at));
}

function checkPredicate(
  file: CheckedFile,
  call: ts.CallExpression,
  method: string,
): Report | undefined {
  const { ts, types } = file;
  const [node] = call.arguments;
  const receiver = asMethodCall(ts, call)?.receiver;
  if (!node || !receiver) return undefined;
  const callback = asCallback(ts, node);
  const returned = callback && soleReturn(ts, callback);
  if (returned && !mayBeVariant(file, returned)) return undefined;
  let answer: AnyType | undefined;
  if (callback) answer = types.returnType(callback);
  else if (node.getText() !== "Boolean")
    answer = callSignaturesOf(file, typeOf(file, node))[0]?.returnType;
  else answer = types.numberIndex(types.nonNullable(typeOf(file, receiver)));
  const family = answer && familyOfObject(file, answer);
  if (!answer || !family || !namesBuiltIn(file, call.expression)) return undefined;
  return {
    node,
    messageId: "predicate",
    data: { family, method, advice: adviceToTest(file, answer) },
  };
}
