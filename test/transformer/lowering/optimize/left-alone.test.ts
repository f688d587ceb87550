// What the pass cannot prove, or what would not gain. Each case is one edit away from a module
// that it does optimize.
import { expect, test } from "vitest";
import { transformSource } from "../../../../transformer/index.js";

const imports = 'import { Err, Ok, try$ } from "trymark";';
const body = "{ return a ? Ok(a) : Err(a); }";
const modules = {
  declaration: `${imports} function f(a) ${body} export const g = () => Ok(try$(f(1)));`,
  arrow: `${imports} const f = (a) => ${body}; export const g = () => Ok(try$(f(1)));`,
  closure: `${imports} export function g() { function f(a) ${body} return Ok(try$(f(1))); }`,
  method: `${imports} export class A { #f(a) ${body} g() { return Ok(try$(this.#f(1))); } }`,
  script: `"use strict"; const { Err, Ok, try$ } = require("trymark");
    function f(a) ${body} exports.g = () => Ok(try$(f(1)));`,
};

function isOptimized(source) {
  const [plain, optimized] = [false, true].map((optimize) =>
    transformSource(source, "a.tsx", { optimize }),
  );
  expect(plain.diagnostics).toEqual([]);
  expect(plain.map).not.toBeNull();
  return optimized.code !== plain.code;
}

test.for(Object.keys(modules))("a plain %s is optimized", (name) => {
  expect(isOptimized(modules[name])).toBe(true);
});

test("a function is optimized beside a component, and in a class that has JSX", () => {
  expect(isOptimized(`${modules.declaration} export const A = () => <a>{f(1)}</a>;`)).toBe(true);
  expect(isOptimized(modules.method.replace("f(1)", "f(<a />)"))).toBe(true);
});

test.for([
  ["assigned to", "declaration", "export", "[f] = []; export"],
  ["also a var", "closure", "function f", "var f; function f"],
  ["hidden at the call", "declaration", "() =>", "(f) =>"],
  ["async", "declaration", "function", "async function"],
  ["a generator", "declaration", "function", "function*"],
  ["reading this", "declaration", "Ok(a)", "Ok(() => this)"],
  ["declaring this", "declaration", "f(a)", "f(this: void, a)"],
  ["reading arguments", "declaration", "f(a)", "f(a = arguments[1])"],
  ["reading new.target", "declaration", "Ok(a)", "Ok(new.target)"],
  ["with a directive", "declaration", "{ return", '{ "worklet"; return'],
  ["in a file with eval", "declaration", "export", 'eval("f = null"); export'],
  ["in sloppy code", "script", '"use strict";', ""],
  ["with an Ok that can change", "script", "const {", "var {"],
  ["with another Ok", "declaration", "f(a)", "f(a, Ok)"],
  ["with another Err", "declaration", "{ return", "{ const Err = Ok; return"],
  ["with an Ok from a barrel", "declaration", '"trymark"', '"./barrel.js"'],
  [
    "with an Ok that only it imports",
    "script",
    "{ return",
    '{ const { Ok } = require("trymark"); return',
  ],
  ["spreading into Ok", "declaration", "Ok(a)", "Ok(...a)"],
  ["giving Ok a second argument", "declaration", "Ok(a)", "Ok(a, a.b())"],
  ["often handing on another Result", "declaration", "Err(a)", "load(a)"],
  ["failing in a finally", "declaration", "{ return", "{ try {} finally { try$(a); } return"],
  [
    "with a body that cannot be a block",
    "declaration",
    "{ return",
    "{ var h; function h() {} for (a of a) try$(a); return",
  ],
  ["that no marker calls", "declaration", "try$(f(1))", "try$(f(1).map(String))"],
  ["called beside an unknown Result", "declaration", "f(1)", "flag ? f(1) : load()"],
  ["called optionally", "declaration", "f(1)", "f?.(1)"],
  ["called in a component", "declaration", "Ok(try$(f(1)))", "<a>{() => try$(f(1))}</a>"],
  ["called in a hook", "declaration", "Ok(try$(f(1)))", "React.useMemo(() => try$(f(1)))"],
  ["that is a hook", "declaration", "Ok(a)", "Ok(use(a))"],
  ["under React's directive", "closure", "g() {", 'g() { "use memo";'],
  ["in a file with React's directive", "declaration", "import", '"use memo"; import'],
  ["in a let", "arrow", "const f", "let f"],
  ["declared beside another constant", "arrow", "const f", "const early = g(), f"],
  ["with a name of its own", "arrow", "(a) =>", "function self(a)"],
  ["nested, and used as a value", "closure", "return Ok(try", "keep({ f }); return Ok(try"],
  [
    "nested, where JSX may call it",
    "method",
    /#f\(a\)(.*) g\(\) {(.*)this.#f\(1\)/,
    "g() { function f(a) $1 $2 f(<a />)",
  ],
  ["in a namespace", "arrow", /const f.*/, "namespace N { export $& }"],
  ["private, and used as a value", "method", "g() {", "h = this.#f; g() {"],
  ["private, and called in an optional chain", "method", "g() {", "h = this.#f?.(1); g() {"],
  ["private, and decorated", "method", "#f(a)", "@memo #f(a)"],
  [
    "private, and hidden by an inner class",
    "method",
    /g\(\) .*}(?= })/,
    "inner = class { #f = load; $& };",
  ],
  ["public, and so open to overriding", "method", /#f/g, "f"],
])("a function %s is left alone", ([, name, from, to]) => {
  expect(isOptimized(modules[name].replace(from, to))).toBe(false);
});
