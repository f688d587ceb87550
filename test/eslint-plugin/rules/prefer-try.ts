import rule from "../../../eslint-plugin/rules/prefer-try.js";
import { testRule } from "../rule-tester.js";

const run = (body, head = "function run(): Result<unknown, A | B | Wrapped>") =>
  `${head} {\n${body}\n}`;
const unmarked = (code) => code.replace(/[«»]/g, "");
const fixes = (before, after, head = undefined) => ({
  code: run(before, head),
  errors: { id: "guard", fix: [[unmarked(before), after]] },
});
const guarded = "const r = f(); if (!r.ok) return r; return Ok(r.value);";

testRule("prefer-try", rule, {
  valid: [
    // The guard does more, or something else.
    ...[
      "const r = f(); if (!r.ok) { use(r.error); return r; } return Ok(r.value);",
      "const r = f(); if (!r.ok) return Ok(0); return Ok(r.value);",
      "const r = f(); if (r.ok) return r; return Ok(0);",
      "const r = f(); if (r.ok !== false) return r; return Ok(0);",
      "const r = f(); if (!r.ok && flag) return r; return Ok(0);",
      "const r = f(); if (!r.ok) return r; else return Ok(0);",
      "const r = f(), s = g(); if (!r.ok) return s; return Ok(0);",
      "const r = f(); if (!r.ok) return Err(new Wrapped(r)); return Ok(0);",
      // Later code relies on what the guard narrowed.
      "const r = f(); if (!r.ok) return r; const sure: Ok<number> = r; return sure;",
      "const r = f(); { if (!r.ok) return r; } return Ok(r.value);",
      "const r = f(); if (!r.ok) return r; const copy: typeof r.value = r.value; return Ok(copy);",
      "let r = f(); if (!r.ok) return r; use(r.value); r = Ok(2); return Ok(r.value);",
      "let r: Result<number, A> = Ok(0); for (const x of xs) { const n: number = r.value; r = f(n); if (!r.ok) return r; } return Ok();",
      "const r = f(); if (!r.ok) return r; return Ok(eval('r'));",
      // `this` would change.
      "const r = f().map(() => count); if (!r.ok) return r; return Ok(r.value());",
      // These would not compile, or not mean the same, in a converter.
      "const r = f(); if (!r.ok) return Err(new Wrapped(try$(g()))); return Ok(0);",
      "let b: B | undefined; if (flag) b = { kind: 'b' }; const r = f(); if (b) { if (!r.ok) return Err(b); } b = undefined; return Ok(0);",
      "const job: { b?: B } = {}; const r = f(); if (job.b) { if (!r.ok) return Err(job.b); } return Ok(0);",
    ].map((body) => run(body)),
    run(
      "const r = f(); if (!r.ok) return Err(new Wrapped(await load())); return Ok(0);",
      "async function run(): Promise<Result<0, Wrapped>>",
    ),
    run(
      "const r = f(); if (!r.ok) return Err(new Set()); return Ok(0);",
      "function run(): Result<0, Set<string>>",
    ),
    // The guard is all that puts the failure in the return type.
    run(guarded, "function run()"),
    `use(xs.map(() => { ${guarded} }));`,
    `use(g().andThen(() => { ${guarded} }));`,
    `xs.forEach(() => { ${guarded} });`,
    run(guarded, "function* run(): Generator<1, Result<number, A>>"),
    run(
      "if (!r.ok) return r; return Ok(r.value);",
      "function run<R extends Result<1, A>>(r: R): Result<1, A>",
    ),
    run(
      "const r = f(); if (!r.ok) return None; return Some(r.value);",
      "function run(): Option<number>",
    ),
    run("if (!r.ok) return r; return Ok(0);", "function run(r: any): Result<0, A>"),
    run(`const try$ = 1; ${guarded}`),
    `import { other, type Result } from "other";
     function run(): Result<number, string> { const r = other(); if (!r.ok) return r; return other(); }`,
  ],
  invalid: [
    ...["!r.ok", "r.ok === false", "r.ok !== true", "r.isErr()", "!r.isOk()"].map((test) =>
      fixes(
        `const r = f();\n«if (${test}) return r;»\nconst n = r.value;\nreturn Ok(n);`,
        "const n = try$(f());\nreturn Ok(n);",
      ),
    ),
    fixes("const r = f(); «if (!r.ok) { return r; }» return Ok();", "try$(f()); return Ok();"),
    fixes(
      "const r = f(); «if (!r.ok) return r;» let n: number = r.value; return Ok(n++);",
      "let n: number = try$(f()); return Ok(n++);",
    ),
    fixes(
      "const r = g(); «if (!r.ok) return r;» const { value: { length } } = r; return Ok(length);",
      "const { length } = try$(g()); return Ok(length);",
    ),
    fixes(
      "const parsed = g(); «if (!parsed.ok) return parsed;» return Ok([parsed.value.trim(), () => parsed.value]);",
      "const parsed = try$(g()); return Ok([parsed.trim(), () => parsed]);",
    ),
    ...[
      ["r", "value"],
      ["portResult", "port"],
      ["textResult", "textValue"],
      ["deleteResult", "deleteValue"],
    ].map(([old, name]) =>
      fixes(
        `const ${old} = f(); «if (!${old}.ok) return ${old};» return Ok(${old}.value + text);`,
        `const ${name} = try$(f()); return Ok(${name} + text);`,
      ),
    ),
    fixes(
      "const r = f(); «if (!r.ok) return r;» return Ok(xs.map((value) => value + r.value));",
      "const rValue = try$(f()); return Ok(xs.map((value) => value + rValue));",
    ),
    {
      code: run(
        "const r = f(); «if (!r.ok) return r;» use(r.value);\nconst res = g(); «if (!res.ok) return res;» return Ok(res.value);",
      ),
      errors: ["guard", "guard"],
      output: [
        [
          ["r = f(); if (!r.ok) return r; use(r.value)", "value = try$(f()); use(value)"],
          [
            "res = g(); if (!res.ok) return res; return Ok(res.value)",
            "resValue = try$(g()); return Ok(resValue)",
          ],
        ],
      ],
    },
    // The Result stays where it was made.
    fixes(
      "const r = f(); use(r); «if (!r.ok) return r;» return Ok(r.value);",
      "const r = f(); use(r); const value = try$(r); return Ok(value);",
    ),
    fixes(
      "const r: Result<1, A> = flag ? Ok(1) : Ok(1); «if (!r.ok) return r;» return Ok();",
      "const r: Result<1, A> = flag ? Ok(1) : Ok(1); try$(r); return Ok();",
    ),
    fixes(
      "for (const r of xs.map(f)) «if (!r.ok) return r;» return Ok();",
      "for (const r of xs.map(f)) try$(r); return Ok();",
    ),
    fixes(
      "«if (!input.ok) return input;» return Ok([input.value]);",
      "const inputValue = try$(input); return Ok([inputValue]);",
      "function run<T, E>(input: Result<T, E>): Result<T[], E>",
    ),
    fixes(
      "const r = await load(); «if (!r.ok) return r;» return Ok();",
      "try$(await load()); return Ok();",
      "const run: () => Promise<Result<void, A>> = async () =>",
    ),
    fixes(
      "const found = find(); «if (found.isNone()) return None;» return Some(found.value);",
      "const found = try$(find()); return Some(found);",
      "function run(): Option<number>",
    ),
    fixes("const r = f()\n«if (!r.ok) return r»\nreturn Ok()", "try$(f())\nreturn Ok()"),
    fixes(
      "const r = f()\n«if (!r.ok) { return r }»\n[1].forEach(use)\nreturn Ok()",
      "try$(f());\n[1].forEach(use)\nreturn Ok()",
    ),
    fixes(
      "const r = f(/* kept */); «if (!r.ok) return r;» // kept too\nreturn Ok();",
      "try$(f(/* kept */)); // kept too\nreturn Ok();",
    ),
    { code: run("const r = f();\n// Why.\n«if (!r.ok) return r;» return Ok();"), errors: "guard" },

    fixes(
      "const r = f(); «if (!r.ok) return Err(new Wrapped([r.error, r.error.kind]));» return Ok();",
      "try$(f(), (error) => new Wrapped([error, error.kind])); return Ok();",
    ),
    fixes(
      "const error = 1; const r = f(); «if (!r.ok) return Err(new Wrapped([r.error, error]));» return Ok();",
      "const error = 1; try$(f(), (cause) => new Wrapped([cause, error])); return Ok();",
    ),
    fixes(
      "const o = find(); «if (!o.ok) return Err({ kind: 'b' });» return Ok();",
      "try$(find(), () => ({ kind: 'b' })); return Ok();",
    ),
    fixes(
      "const o = find(); «if (!o.ok) return Err(flag ? 'a' : { list: [], kind: 'b' });» return Ok();",
      "try$(find(), () => flag ? 'a' : { list: [], kind: 'b' }); return Ok();",
      "function run(): Result<void, 'a' | { list: string[]; kind: 'b' }>",
    ),
    {
      code: run("const r = f(); «if (!r.ok) return Err(r.error);» return Ok();"),
      errors: {
        id: "guard",
        suggest: {
          returnItself: [["const r = f(); if (!r.ok) return Err(r.error);", "try$(f());"]],
        },
      },
    },
    {
      code: `import { Ok, type Result } from "./barrel.js";
function run(): Result<number, unknown> {
const a = f(); «if (!a.ok) return a;»
const b = f(a.value); «if (!b.ok) return b;»
return Ok(a.value + b.value);
}`,
      errors: ["guard", "guard"],
      output: [
        [
          ["type Result", "type Result, try$"],
          ["f(); if (!a.ok) return a;", "try$(f());"],
          ["f(a.value)", "f(a)"],
          ["a.value + ", "a + "],
        ],
        [
          ["type Result", "type Result, try$"],
          ["f(); if (!a.ok) return a;", "try$(f());"],
          ["f(a.value); if (!b.ok) return b;", "try$(f(a));"],
          ["a.value + b.value", "a + b"],
        ],
      ],
    },
  ],
});
