// transformSource on odd, wrong and very large text.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import * as runtime from "../../../runtime/index.js";
import { transformSource } from "../../../transformer/index.js";

const { Err, Ok } = runtime;
const header = 'const { Ok, try$ } = require("trymark");\n';

/** Compiles a CommonJS file that sets `exports.f`, and gives that. */
function load(source, options) {
  const { code, diagnostics } = transformSource(source, "/project/src/file.js", options);
  expect(diagnostics).toEqual([]);
  const exports = {};
  new Function("require", "exports", code.replace(/^#!.*/, ""))(() => runtime, exports);
  return exports.f;
}

/** Where the map says that `text` in the output came from. */
function originOf(text, { code, map }) {
  const before = code.slice(0, code.indexOf(text)).split("\n");
  const position = { line: before.length, column: before.at(-1).length };
  const { line, column } = originalPositionFor(new TraceMap(map), position);
  return [line, column + 1];
}

describe.for([
  ["plain", "", "\n"],
  ["with a byte-order mark", "\uFEFF", "\n"],
  ["with CRLF", "", "\r\n"],
  ["with a shebang", "#!/usr/bin/env node\n", "\n"],
  ["with a directive", '"use client";\n', "\n"],
  ["with all of them", '\uFEFF#!/usr/bin/env node\r\n"use client";\r\n', "\r\n"],
])("a file %s", ([, prefix, newline]) => {
  const file = (...lines) => prefix + [header.trim(), ...lines].join(newline);
  const offset = prefix.split("\n").length;
  const good = file(
    "exports.f = (größe) => {",
    '  return Ok(["🦀", try$(größe()), `é',
    "`]);",
    "};",
  );

  test("gives the same program, and keeps its first lines first", () => {
    expect(load(good)(() => Ok(1))).toEqual(Ok(["🦀", 1, "é\n"]));
    expect(load(good)(() => Err("no"))).toEqual(Err("no"));
    const start = prefix.replace("\uFEFF", "").replaceAll("\r", "");
    expect(transformSource(good, "a.js").code.startsWith(`${start}const`)).toBe(true);
  });

  test("has right positions in the map, in traces and in errors", () => {
    const output = transformSource(good, "a.js");
    expect(originOf("größe()", output)).toEqual([offset + 2, 25]);
    expect(originOf("if (", output)).toEqual([offset + 2, 20]);
    expect(originOf("return Ok", output)).toEqual([offset + 2, 3]);
    const failure = load(good, { trace: true, root: "/project" })(() => Err("no"));
    expect(runtime.traceOf(failure)).toMatchObject([
      { file: "src/file.js", line: offset + 2, column: 20 },
    ]);
    const { diagnostics } = transformSource(file('const x = ["🦀", try$(y)];'), "a.js");
    expect(diagnostics).toMatchObject([{ code: 90101, line: offset + 1, column: 18 }]);
  });
});

test("a syntax error gets the compiler's own diagnostic", () => {
  const source = `${header}function f() {\n  return try$(a +);\n}`;
  expect(transformSource(source, "a.ts")).toEqual({
    code: source,
    map: null,
    diagnostics: [{ code: 1109, message: "Expression expected.", line: 3, column: 18 }],
  });
});

test("a marker in code that only parses is never left in silence", () => {
  for (const body of ["return { a = try$(r) };", "for (var a = try$(r) in r);"]) {
    expect(() => transformSource(`${header}function f(r) {\n${body} }`, "a.js")).toThrow(
      /^a\.js:3:14: trymark could not compile this try\$/,
    );
  }
});

test("no prefix of a file crashes", () => {
  const source = `${header}const f = async <T,>([a = try$(b)]) => { for (;try$(c, (e) => \`\${e}\`);) o?.[try$(d)](<i a={try$(e)} />); };`;
  for (let end = 0; end <= source.length; end++) {
    expect(() => transformSource(source.slice(0, end), "a.tsx")).not.toThrow();
  }
});

test("code with no marker comes back as it is, even if it does not parse", () => {
  for (const code of ["const retry$ = (((;", "const  try$ = 1; // odd  spacing\n"]) {
    expect(transformSource(code, "a.ts")).toEqual({ code, map: null, diagnostics: [] });
  }
});

test("types, JSX and module syntax are kept, and the name tells the language", () => {
  const imports = 'import { try$, type Result } from "trymark";\n';
  const cast = `${imports}export const f = (r: Result<1, 2>) => <number>try$(r);`;
  for (const name of ["a.ts", "a.mts", "a.cts"]) {
    expect(transformSource(cast, name).code).toBe(
      `${imports}export const f = (r: Result<1, 2>) => {\n    if (!r.ok) return r;\n    return <number>r.value;\n};\n`,
    );
  }
  expect(transformSource(cast, "a.tsx").diagnostics).not.toEqual([]);
  for (const name of ["a.tsx", "a.jsx", "a.js"]) {
    expect(transformSource(`${header}const f = (r) => <p>{try$(r)}</p>;`, name).code).toContain(
      "<p>{r.value}</p>",
    );
  }
});

test("arguments that are not strings get a clear error", () => {
  expect(() => transformSource(Buffer.from("try$"), "a.ts")).toThrow(/both as strings/);
});

describe("10,000", () => {
  const many = (item, separator) => Array(10_000).fill(item).join(separator);

  test.for([
    ["markers in a sum", many("try$(r)", " + "), 10_000],
    ["operands before a marker", `${many("1", " + ")} + try$(r)`, 10_001],
    ["operands after a marker", `try$(r) + ${many("1", " + ")}`, 10_001],
    ["operands around a function", `(() => try$(Ok(1)))() + ${many("1", " + ")} + try$(r)`, 10_002],
    ["markers joined by &&", many("try$(r)", " && "), 1],
    ["markers joined by commas", many("try$(r)", ", "), 1],
    ["elements", `[${many("try$(r)", ", ")}].length`, 10_000],
    ["arguments", `Math.max(${many("try$(r)", ", ")})`, 1],
    ["template parts", `\`${many("${try$(r)}", "")}\`.length`, 10_000],
  ])("%s compile", ([, expression, value]) => {
    const f = load(`${header}exports.f = (r) => Ok((${expression}));`);
    expect(f(Ok(1))).toEqual(Ok(value));
    expect(f(Err("no"))).toEqual(Err("no"));
  });

  test.for([
    ["calls after a marker", `try$(r)${many(".f()", "")}`],
    ["calls before a marker", `r${many(".f()", "")}.f(try$(r))`],
    ["nested markers", `${many("try$(", "")}r${many(")", "")}`],
    ["conditionals", `${many("try$(r) ? 1 : ", "")}0`],
    ["assignments", `${many("r = ", "")}try$(r)`],
  ])("%s get one diagnostic that names the limit", ([, expression]) => {
    const { diagnostics } = transformSource(`${header}exports.f = (r) => ${expression};`, "a.js");
    expect(diagnostics).toMatchObject([{ code: 90114, message: expect.stringContaining("256") }]);
  });
});

test("what is just within the depth limit compiles", () => {
  const f = load(`${header}exports.f = (r) => ${"try$(r) < 0 ? 1 : ".repeat(245)}Ok(7);`);
  expect(f(Ok(1))).toEqual(Ok(7));
});

test("a trace names the function, and gives the marker on one line", () => {
  const f = load(
    `${header}class Parser {
      static parse(r) { return try$(
        r,
      ); }
      static field = (r) => try$(Parser.parse(r), (e) => "${"x".repeat(200)}");
    }
    const object = { "quoted name": (r) => try$(Parser.field(r)) };
    function plain(r) { try$(object["quoted name"](r)); }
    exports.f = (r) => (() => try$(plain(r)))();`,
    { trace: true },
  );
  const frames = runtime.traceOf(f(Err("no")));
  expect(frames.map((frame) => frame.name)).toEqual([
    "Parser.parse",
    "Parser.field",
    "quoted name",
    "plain",
    "<anonymous>",
  ]);
  expect(frames[0].source).toBe("try$(r)");
  expect(frames[1].source).toMatch(/^try\$\(Parser.{108}…$/);
});
