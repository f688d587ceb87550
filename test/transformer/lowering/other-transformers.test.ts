// What the lowering makes of a file that another transformer has changed. The random programs show
// that mere rebuilding changes nothing; these are the changes that add or move code.
import ts from "typescript";
import { expect, test } from "vitest";
import * as runtime from "../../../runtime/index.js";
import { createLowering } from "../../../transformer/lowering/index.js";

const { factory: f } = ts;
const { Ok, Err } = runtime;
const call = (callee, ...args) => f.createCallExpression(callee, undefined, args);
const arrow = (body) => f.createArrowFunction(undefined, undefined, [], undefined, undefined, body);
const name = (text) => f.createIdentifier(text);

/** Compiles `source`, after a transformer that gives each `macro(x)` to `expand`. */
function compile(source, expand, options) {
  const other = (context) => {
    const visit = (node) =>
      ts.isCallExpression(node) && node.expression.text === "macro"
        ? expand(node.arguments[0], context)
        : ts.visitEachChild(node, visit, context);
    return visit;
  };
  return ts.transpileModule(`import { Err, Ok, try$ } from "trymark";\n${source}`, {
    compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS },
    transformers: { before: [other, createLowering(ts, { root: "/", ...options })] },
  }).outputText;
}

function load(...args) {
  const exports = {};
  new Function("require", "exports", compile(...args))(() => runtime, exports);
  return exports.run;
}

test("a marker in an argument of new code still returns from the user's function", () => {
  const run = load("export const run = (r) => Ok(macro(try$(r)));", (it) =>
    call(name("String"), it),
  );
  expect([run(Ok(1)), run(Err("no"))]).toEqual([Ok("1"), Err("no")]);
});

test("a variable that new code assigns to is read at its turn", () => {
  const source = "export function run(a) { return a + try$(macro(a)); }";
  const increment = (it) => f.createComma(f.createPostfixIncrement(it), call(name("Array")));
  const run = load(source.replace("macro(a)", "(macro(a), Ok(10))"), increment);
  expect(run(1)).toBe(11);
});

test("a temporary does not hide a name that only new code uses", ({ onTestFinished }) => {
  globalThis.result = "global";
  onTestFinished(() => void delete globalThis.result);
  const run = load("export const run = () => [try$(Ok(1)), macro(0)];", () => name("result"));
  expect(run()).toEqual([1, "global"]);
});

test("a marker can be assigned to a generated name", () => {
  const twice = (it, { factory }) => {
    const temporary = factory.createTempVariable(undefined);
    const parameter = f.createParameterDeclaration(undefined, undefined, temporary);
    return { temporary, parameter, sum: f.createAdd(f.createAssignment(temporary, it), temporary) };
  };
  const other = (context) => (file) => {
    const visit = (node) => {
      if (!ts.isArrowFunction(node)) return ts.visitEachChild(node, visit, context);
      const { parameter, sum } = twice(node.body, context);
      const { modifiers, typeParameters, type, equalsGreaterThanToken: token } = node;
      return f.updateArrowFunction(node, modifiers, typeParameters, [parameter], type, token, sum);
    };
    return visit(file);
  };
  const { outputText } = ts.transpileModule(
    'const { Ok, try$ } = require("trymark"); (() => try$(Ok(2)))();',
    { transformers: { before: [other, createLowering(ts, { root: "/" })] } },
  );
  expect(new Function("require", "code", "return eval(code)")(() => runtime, outputText)).toBe(4);
});

test("a body can move into a new function, as its own returns do", () => {
  const source = "export const run = macro((r) => { return Ok(try$(r) + 1); });";
  const wrapBody = ({ parameters, body }) =>
    f.createArrowFunction(
      undefined,
      undefined,
      parameters,
      undefined,
      undefined,
      call(arrow(body)),
    );
  const run = load(source, wrapBody);
  expect([run(Ok(1)), run(Err("no"))]).toEqual([Ok(2), Err("no")]);
});

test("a marker that is dropped is no error", () => {
  const run = load("export const run = (r) => Ok(macro(try$(r)));", () => f.createNull());
  expect(run(Err("no"))).toEqual(Ok(null));
});

test.for([
  ["moved it out of its function", (it) => call(arrow(it))],
  ["copied it", (it) => f.createAdd(it, it)],
  ["made it anew", (it) => call(name("try$"), ...it.arguments)],
  ["changed its arguments", (it) => call(it.expression)],
])("the build fails if another transformer has %s", ([why, expand]) => {
  expect(() => compile("export const run = (r) => Ok(macro(try$(r)));", expand)).toThrow(
    `module.ts:2:36: trymark could not compile this try$.\n  Another transformer has ${why}.`,
  );
});

test("optimize leaves a changed file alone", () => {
  const source = "const one = () => Ok(1); export const run = () => Ok(try$(one()));";
  const isOptimized = (text) => compile(text, (it) => it, { optimize: true }).includes("one$bare");
  expect([source, `${source} macro(0);`].map(isOptimized)).toEqual([true, false]);
});
