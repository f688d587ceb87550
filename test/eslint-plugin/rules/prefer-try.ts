import rule from "../../../eslint-plugin/rules/prefer-try.js";
import { reasons } from "../../../eslint-plugin/guards/reasons.js";
import { checkout } from "../../support/project.js";
import { header, onNeverthrow, testRule } from "../rule-tester.js";

const run = (body, head = "function run(): Result<unknown, A | B | Wrapped>") =>
  `${head} {\n${body}\n}`;
const unmarked = (code) => code.replace(/[«»]/g, "");
/** A file in which each «…» is reported, and what one pass of fixes makes of it. */
const becomes = (code, ...edits) => ({
  code,
  errors: code.match(/«(if)?/g).map((mark) => (mark === "«if" ? "guard" : "safeTry")),
  output: [edits],
});
const fixes = (before, after, head = undefined) =>
  becomes(run(before, head), [unmarked(before), after]);
/** A `safeTry` whose rewrite is only offered. */
const offers = (code, ...edits) => ({
  code,
  errors: { id: "safeTry", suggest: { wrapBody: edits } },
});
const suggests = (before, after, head) => offers(run(before, head), [unmarked(before), after]);
/** With `reportAll`, the one «…» of `code` is listed with `reason`. */
const stays = (reason, code) => ({
  code,
  options: [{ reportAll: true }],
  errors: {
    id: "left",
    data: { what: code.includes("«if") ? "guard" : "safeTry", reason: reasons[reason] },
  },
});
const unfixed = (code) => ({ ...becomes(code), output: undefined });
const guarded = "const r = f(); if (!r.ok) return r; return Ok(r.value);";

testRule("prefer-try", rule, {
  header: `${header}use(Err, None);\n`,
  valid: [
    // The guard does more, or something else.
    ...[
      "const r = f(); if (!r.ok) { use(r.error); return r; } return Ok(r.value);",
      "const r = f(); if (!r.ok) return Ok(0); return Ok(r.value);",
      "const r = f(); if (r.ok) return r; return Ok(0);",
      "const r = f(); if (r.ok !== false) return r; return Ok(0);",
      "const r = f(); if (!r.isOk) return r; return Ok(0);",
      "const r = f(); if (!r.ok && flag) return r; return Ok(0);",
      "const r = f(); if (!r.ok) return r; else return Ok(0);",
      "const r = f(), s = g(); if (!r.ok) return s; return Ok(0);",
      "const r = f(); if (!r.ok) return Err(new Wrapped(r)); return Ok(0);",
      // Later code relies on what the guard narrowed.
      "const r = f(); if (!r.ok) return r; const sure: Ok<number> = r; return sure;",
      "const r = f(); if (!r.ok) return r; use(); const { value } = r; return Ok(value);",
      "const r = f(); { if (!r.ok) return r; } return Ok(r.value);",
      "const r = f(); if (!r.ok) return r; const copy: typeof r.value = r.value; return Ok(copy);",
      "let r = f(); if (!r.ok) return r; use(r.value); r = Ok(2); return Ok(r.value);",
      "let r: Result<number, A> = Ok(0); for (const x of xs) { const n: number = r.value; r = f(n); if (!r.ok) return r; } return Ok();",
      "const r = f(); if (!r.ok) return r; return Ok(eval('r'));",
      "const r = f(); if (!r.ok) return r; return Ok(early); function early() { return r.ok; }",
      "let r = f(); if (!r.ok) return r; r = f(); if (!r.ok) return r; return Ok();",
      // no-lost-error would report the converter, and must-use-result the inner Result.
      "const r = f(); if (!r.ok) return Err({ kind: 'b' }); return Ok(r.value);",
      "const r = f().map(g); if (!r.ok) return r; return Ok();",
      "const r = f().map(async () => 1); if (!r.ok) return r; return Ok();",
      // The type of the value would depend on itself.
      "let at: number | undefined = undefined; while (flag) { const query = { at }; const r = f(); if (!r.ok) return Err(new Wrapped([query, r.error])); at = r.value; } return Ok();",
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
    run(
      "const r = f(); if (!r.ok) return Err({ cause: r.error, b: flag ? { kind: 'b' } : null }); return Ok(0);",
      "function run(): Result<0, { cause: A; b: B | null }>",
    ),
    // With no `return` left, the function would not compile.
    run("const r = f(); if (!r.ok) return r; use(r.value);", "function run(): Err<A> | undefined"),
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
      ["createResult", "createValue"],
      ["getUserByIdResult", "user"],
      ["saveUserResult", "saveUserValue"],
      ["settingResult", "setting"],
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
    fixes(
      "const r = f(); «if (!r.ok) return r;» use(r.value);\nconst res = g(); «if (!res.ok) return res;» return Ok(res.value);",
      "const value = try$(f()); use(value);\nconst resValue = try$(g()); return Ok(resValue);",
    ),
    fixes(
      "const r = f(); «if (!r.ok) return r;» if (flag) { const res = g(); «if (!res.ok) return res;» use(res.value, r.value); } return Ok();",
      "const value = try$(f()); if (flag) { const resValue = try$(g()); use(resValue, value); } return Ok();",
    ),
    fixes(
      "const errorResult = f(); «if (!errorResult.ok) return errorResult;» const r = g(); «if (!r.ok) return Err(new Wrapped([r.error, errorResult.value]));» return Ok();",
      "const errorValue = try$(f()); try$(g(), (error) => new Wrapped([error, errorValue])); return Ok();",
    ),
    fixes(
      "const portResult = f(); «if (!portResult.ok) return portResult;» return Ok({ port: portResult.value });",
      "const port = try$(f()); return Ok({ port });",
    ),
    fixes(
      "const createRow = f; const createResult = createRow(); «if (!createResult.ok) return createResult;» return Ok(createResult.value);",
      "const createRow = f; const row = try$(createRow()); return Ok(row);",
    ),
    {
      ...fixes(
        "const r = f(); «if (!r.ok) return r; else return Ok(r.value);»",
        "const value = try$(f());\nreturn Ok(value);",
      ),
      options: [{ reportAll: true }],
    },
    ...[
      ["doesMore", "const r = f(); «if (!r.ok) { use(r.error); return r; }» return Ok();"],
      ["otherReturn", "const r = f(); «if (!r.ok) return Ok(0);» return Ok();"],
      ["notVariable", "const job = { r: f() }; «if (!job.r.ok) return job.r;» return Ok();"],
      ["reassigned", "let r = f(); «if (!r.ok) return r;» r = f(); return r;"],
      ["usedLater", "const r = f(); «if (!r.ok) return r;» return r;"],
      ["ignoresError", "const r = f(); «if (!r.ok) return Err({ kind: 'b' });» return Ok();"],
      ["droppedValue", "const r = f().map(g); «if (!r.ok) return r;» return Ok();"],
      ["markerName", "const try$ = 1; const r = f(); «if (!r.ok) return r;» return Ok(try$);"],
      ["elseNeedsBlock", "for (const r of [f()]) «if (!r.ok) return r; else use();» return Ok();"],
    ].map(([reason, body]) => stays(reason, run(body))),
    stays(
      "unsafePlace",
      run(
        "const useState = () => 1; const r = f(); «if (!r.ok) return r;» return Ok(useState());",
        "function useCount(): Result<number, A>",
      ),
    ),
    fixes(
      "const useState = () => 1; use(useState()); const r = f(); «if (!r.ok) return r;» return Ok();",
      "const useState = () => 1; use(useState()); try$(f()); return Ok();",
      "function useCount(): Result<void, A>",
    ),
    stays(
      "unsafePlace",
      run(
        "const rollback = () => {}; try { const r = f(); «if (!r.ok) return r;» } catch { rollback(); } return Ok();",
      ),
    ),
    stays("inferred", run("const r = f(); «if (!r.ok) return r;» return Ok();", "function run()")),
    // A later statement names the value.
    fixes(
      "const r = f();\n«if (!r.ok) return r;»\nuse(r.value);\nconst n = r.value;\nreturn Ok(n);",
      "const n = try$(f());\nuse(n);\nreturn Ok(n);",
    ),
    fixes(
      "const r = f().map((x) => xs.at(x)); «if (!r.ok) return r;» if (!r.value) return Ok(); const n = r.value; return Ok(half()); function half() { return n / 2; }",
      "const value = try$(f().map((x) => xs.at(x))); if (!value) return Ok(); const n = value; return Ok(half()); function half() { return n / 2; }",
    ),
    fixes(
      "const a = f();\nconst b = g();\n«if (!a.ok) return a;»\n«if (!b.ok) return b;»\nconst n = a.value;\nconst s = b.value;\nreturn Ok([n, s, a.value]);",
      "const a = f();\nconst b = g();\nconst n = try$(a);\nconst s = try$(b);\nreturn Ok([n, s, n]);",
    ),
    fixes(
      "const r = f(); «if (!r.ok) return r;» const n = r.value; return Ok(xs.map((n) => n + r.value + n));",
      "const value = try$(f()); const n = value; return Ok(xs.map((n) => n + value + n));",
    ),
    fixes(
      "const r = f(); «if (!r.ok) return r;» let n = r.value; n++; return Ok(n + r.value);",
      "const value = try$(f()); let n = value; n++; return Ok(n + value);",
    ),
    fixes(
      "const r = f().map(g); «if (!r.ok) return r;» const inner = r.value; «if (!inner.ok) return inner;» return Ok(inner.value);",
      "const value = try$(f().map(g)); const inner = try$(value); return Ok(inner);",
    ),
    // One guard in the operand of another.
    fixes(
      "const a = f().andThen((): Result<1, B> => { const b = g(); «if (!b.ok) return b;» return Ok(1); }); «if (!a.ok) return a;» return Ok();",
      "try$(f().andThen((): Result<1, B> => { try$(g()); return Ok(1); })); return Ok();",
    ),
    fixes(
      "const a = f(); «if (!a.ok) return a;» const b = f(); if (!b.ok) return b;",
      "try$(f()); const b = f(); if (!b.ok) return b;",
      "function run(): Err<A> | undefined",
    ),
    fixes(
      "for (;;) { const r = f(); «if (!r.ok) return r;» }",
      "for (;;) { try$(f()); }",
      "function run(): Err<A>",
    ),
    // The Result stays where it was made.
    fixes(
      "const guess = <T = number,>() => f() as Result<T, A>; const r = guess(); «if (!r.ok) return r;» return Ok(r.value + 1);",
      "const guess = <T = number,>() => f() as Result<T, A>; const r = guess(); const value = try$(r); return Ok(value + 1);",
    ),
    ...[
      ["let at: number | undefined = undefined;", "const r = f(at);", "at = r.value;"],
      [
        "let at: number | undefined = undefined;",
        "const query = { at }; const r = f(query);",
        "at = r.value;",
      ],
      ["const job: { at?: number } = {};", "const r = f(job.at);", "job.at = r.value;"],
      ["const seen = [];", "const r = f(seen.length);", "seen.push(r.value);"],
    ].map(([before, call, after]) =>
      fixes(
        `${before} while (flag) { ${call} «if (!r.ok) return r;» ${after} } return Ok();`,
        `${before} while (flag) { ${call} const value = try$(r); ${after.replace("r.", "")} } return Ok();`,
      ),
    ),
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
    fixes(
      "  const r = f(); // One.\n  // Two.\n  «if (!r.ok) {\n    /* Three. */\n    return r;\n  }»\n  // Four.\n  const n = r.value;\n  return Ok(n);",
      "  // One.\n  // Two.\n  /* Three. */\n  // Four.\n  const n = try$(f());\n  return Ok(n);",
    ),
    fixes(
      "// @ts-expect-error\nconst r = f(1, 2);\n«if (!r.ok) return r;»\nreturn Ok();",
      "// @ts-expect-error\ntry$(f(1, 2));\nreturn Ok();",
    ),
    unfixed(run("const r = f(); «if (!r.ok) return r;» return Ok(r /* Why. */.value);")),
    // These comments would come to mean another line.
    unfixed(run("const r = f();\n/* v8 ignore next */\n«if (!r.ok) return r;»\nreturn Ok();")),
    unfixed(
      run("// @ts-expect-error\nconst r = f(1, 2);\n// Why.\n«if (!r.ok) return r;»\nreturn Ok();"),
    ),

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
    fixes(
      "  const r = f();\n  «if (!r.ok) {\n    return Err(new Wrapped({\n      error: r.error,\n      text: `a\n      b`,\n    }));\n  }»\n  return Ok();",
      "  try$(f(), (error) => new Wrapped({\n    error,\n    text: `a\n      b`,\n  }));\n  return Ok();",
    ),
    fixes(
      "const r = f(); «if (r.isErr()) return Err(r.error);» return Ok();",
      "try$(f()); return Ok();",
    ),

    // Imports.
    ...[
      [
        `import { Err, Ok, type Result } from "./barrel.js";`,
        `import { Ok, type Result, try$ } from "./barrel.js";`,
      ],
      [
        `import { type Result, Ok, Err } from "trymark"`,
        `import { type Result, Ok, try$ } from "trymark"`,
      ],
      [
        `import {\n  Ok, // Kept.\n  type Result,\n  Err,\n} from "trymark";`,
        `import {\n  Ok, // Kept.\n  type Result,\n  try$,\n} from "trymark";`,
      ],
      [
        `import { Ok, type Result } from "trymark";\nimport { Err } from "trymark";`,
        `import { Ok, type Result } from "trymark";\nimport { try$ } from "trymark";`,
      ],
      [
        `import { Err } from "./barrel.js";\nimport { Ok, try$, type Result } from "trymark";`,
        `import { Ok, try$, type Result } from "trymark";`,
      ],
      [
        `import { Ok, try$, type Result, // Why.\n  Err } from "trymark";`,
        `import { Ok, try$, type Result // Why.\n   } from "trymark";`,
      ],
      [
        `import { Err, Ok, try$, type Result } from "trymark";\nexport { Err };`,
        `import { Err, Ok, try$, type Result } from "trymark";\nexport { Err };`,
      ],
    ].map(([before, after]) => {
      const guard = "const r = f(); «if (!r.ok) return Err(r.error);»";
      const functions = ["a", "b"].map((name) =>
        run(`${guard} return Ok();`, `function ${name}(): Result<void, unknown>`),
      );
      const edit = [unmarked(guard), "try$(f());"];
      return becomes([before, ...functions].join("\n"), [before, after], edit, edit);
    }),
  ],
});

const later = "async function run(): Promise<Result<unknown, A | B | Wrapped>>";
const chained = "function run(): ResultAsync<number, A | B>";
const safeTry = (body, async = "") => `return safeTry(${async}function* () { ${body} });`;
const reported = (code) => code.replace("safeTry", "«$&»");
const inlines = (body, after, head = undefined) =>
  fixes(reported(safeTry(body, head === later ? "async " : "")), after, head);
const forward = "const r = f(); «if (r.isErr()) return err(r.error);»";
const neverthrow = (names) => `import { ${names} } from "neverthrow";
import type { A } from "./errors.js";
import { f, load } from "./neverthrow.js";`;
const interop = `import { try$ } from "trymark/interop";`;

testRule("prefer-try, on neverthrow", rule, {
  ...onNeverthrow,
  header: `import { Err, type Ok } from "neverthrow";
${interop}
${onNeverthrow.header}use(Err, err, errAsync, safeTry);
`,
  valid: [
    // Callers chain on what the function returns, and a marker would return a plain Err.
    run("const r = f(); if (r.isErr()) return errAsync(r.error); return load(r.value);", chained),
    run(
      "const r = f(); if (r.isErr()) return errAsync(r.error); return ok(1);",
      "function run(): Result<number, A> | ResultAsync<number, A>",
    ),
    run("const r = f(); if (r.isErr()) return err(r.error); return r;"),
    run("let r = f(); if (r.isErr()) return r; r = f(r.value); return r;"),
    run("const r = f(); if (r.isErr()) return err({ kind: 'b' }); return ok();"),
    `function logged<E>(error: E) { use(error); return err(error); }
     ${run("const r = f(); if (r.isErr()) return logged(r.error); return ok();")}`,
    `declare function fail<E>(error: E): Err<never, E>;
     ${run("const r = f(); if (r.isErr()) return fail(r.error); return ok();")}`,
    // Another library's Err.
    `import { Err, Ok, type Result } from "trymark";
     import { f } from "./neverthrow.js";
     function run(): Result<1, unknown> { const r = f(); if (r.isErr()) return Err(r.error); return Ok(1); }`,
    // The inferred type cannot be written, or `err(…)` would not fit it.
    run(`class Local {} ${unmarked(forward)} return ok(new Local());`, "function run()"),
    run(`${unmarked(forward)} if (flag) return err(new Wrapped()); return g();`, "function run()"),
    `xs.forEach(() => { ${unmarked(forward)} return ok(); });`,

    // `safeTry` runs no clean-up on a failure.
    ...[
      "try { yield* f(); } finally { use(); } return ok();",
      "using file = { [Symbol.dispose]: use }; yield* f(file); return ok();",
      "function* lines() { yield 1; } for (const line of lines()) yield* f(line); return ok();",
      // It is no plain function.
      "yield* f(arguments); return ok();",
      "yield err<never, B>({ kind: 'b' }); return ok(yield* f());",
      "function* step() { return yield* f(); } return ok(yield* step());",
      "return f();",
    ].map((body) => run(safeTry(body))),
    run("return safeTry(function* (this: void) { yield* f(this); return ok(); });"),
    run(`const n = 1; use(n); ${safeTry("const n = yield* f(); return ok(n);")}`),
    run(`use(text); ${safeTry("const text = yield* f(); return ok(text);")}`),
    run(
      `let s: string | undefined = undefined; use(() => (s = "")); ${safeTry("yield* f(); return ok(s?.length);")}`,
    ),
    run(`let n: number; if (flag) n = 1; ${safeTry("return ok(yield* f(n));")}`),
    run("const r = safeTry(function* () { return ok(yield* f()); }); return r;"),
    // An async generator awaits the value in an Ok, and what it returns.
    run(safeTry("return ok(yield* f().map(async () => 1));", "async "), later),
    run(safeTry("yield* f(); try { return load(); } catch { return ok(); }", "async "), later),
  ],
  invalid: [
    ...[
      "err(r.error)",
      "r",
      "new Err(r.error)",
      "err(r._unsafeUnwrapErr())",
      "err<never, A>(r.error)",
      "r as Err<never, A>",
    ].map((failure) =>
      fixes(
        `const r = f(); «if (r.isErr()) return ${failure};» return ok(r.value);`,
        "const value = try$(f()); return ok(value);",
      ),
    ),
    fixes(
      "const r = await load(); «if (!r.isOk()) return errAsync(r.error);» return ok(r._unsafeUnwrap());",
      "const value = try$(await load()); return ok(value);",
      later,
    ),
    fixes(
      "const r = await load(); «if (r.isErr()) return errAsync(new Wrapped(r.error));» return ok();",
      "try$(await load(), (error) => new Wrapped(error)); return ok();",
      later,
    ),
    fixes(
      "let r = f(); «if (r.isErr()) return r;» r = f(); «if (r.isErr()) return r;» return ok();",
      "let r = f(); try$(r); r = f(); try$(r); return ok();",
    ),
    fixes(
      "«if (input.isErr()) return err(input.error);» return ok([input.value]);",
      "const inputValue = try$(input); return ok([inputValue]);",
      "function run<T, E>(input: Result<T, E>): Result<T[], E>",
    ),

    ...[
      "[r.error]",
      "{ ...r.error, at: [1, 2], level: flag ? 'low' : 'high' }",
      "{ ...r.error, ...(flag ? { text } : {}), at: [1, 2], level: 'low' }",
    ].map((error) =>
      fixes(
        `const r = f(); «if (r.isErr()) return err(${error});» return ok();`,
        `try$(f(), (error) => ${error.replace("r.", "").replace(/^{.*/, "($&)")}); return ok();`,
        "function run(): Result<void, A[] | (A & { at: [1, 2]; level: 'low' | 'high'; text?: string })>",
      ),
    ),
    fixes(
      "const r = f(); «if (r.isErr()) return err(convert(r.error));» return ok();",
      "try$(f(), (error) => convert(error)); return ok();",
      "function run<E>(convert: (a: A) => E): Result<void, E>",
    ),

    // The other branch follows the marker.
    ...[
      [
        "«if (r.isErr()) {\n  return err(r.error);\n} else if (r.value) {\n  return ok(1);\n}»",
        "const value = try$(f());\nif (value) {\n  return ok(1);\n}",
      ],
      [
        "«if (r.isErr()) return r;\nelse {\n  const n = r.value;\n  // Why.\n  use(\n    n,\n  );\n}»",
        "const n = try$(f());\n// Why.\nuse(\n  n,\n);",
      ],
      [
        "«if (r.isOk()) {\n  use(r.value); // One.\n} else {\n  // Two.\n  return err(r.error);\n}»",
        "// Two.\nconst value = try$(f());\nuse(value); // One.",
      ],
      ["«if (r.isErr()) return r; else {}»", "try$(f());"],
      [
        "«if (r.isErr()) return r; else { use() }»\n[1].map(use);",
        "try$(f());\nuse();\n[1].map(use);",
      ],
      [
        "let n = 0; «if (r.isErr()) return r; else { n = r.value /* Last. */ }»\n[n].map(use);",
        "const r = f();\nlet n = 0; const value = try$(r);\nn = value; /* Last. */\n[n].map(use);",
      ],
      // The block stays, for its name and for its clean-up.
      [
        "«if (r.isErr()) return r; else { const text = r.value; use(text); }»\nuse(text);",
        "const value = try$(f());\n{ const text = value; use(text); }\nuse(text);",
      ],
      [
        "«if (r.isErr()) return r; else { const try$ = 1; use(try$); }»",
        "try$(f());\n{ const try$ = 1; use(try$); }",
      ],
      [
        "«if (r.isErr()) return r; else { using _ = { [Symbol.dispose]: use }; }»",
        "try$(f());\n{ using _ = { [Symbol.dispose]: use }; }",
      ],
    ].map(([before, after]) =>
      fixes(`const r = f();\n${before}\nreturn ok();`, `${after}\nreturn ok();`),
    ),
    stays(
      "cleansUp",
      run(reported(safeTry("const [n = yield* f()] = new Set([1]); return ok(n);"))),
    ),
    // The outer guard stays, so the one in its `else` does not wait for it.
    becomes(
      run(
        `const s = f(); if (s.isErr()) return s; else use((): Result<void, A> => { ${forward} return ok(); });`,
        "function run(): Err<number, A> | undefined",
      ),
      [unmarked(forward), "try$(f());"],
    ),
    stays(
      "cannotJoin",
      run(
        `try { ${reported(safeTry("yield* f(); use(); return ok();", "async "))} } finally { use(); }`,
        later,
      ),
    ),
    fixes(
      "const r = f(); «if (r.isErr()) return r; else { const n = 1; use(n); }»\nconst s = g(); «if (s.isErr()) return s; else { const n = 2; use(n); }»\nreturn ok();",
      "try$(f());\n{ const n = 1; use(n); }\ntry$(g());\n{ const n = 2; use(n); }\nreturn ok();",
    ),
    fixes(
      `const r = f(); «if (r.isErr()) return r; else { const n = 1; use(n); }»\n${reported(safeTry("const n = yield* g(); return ok(n);"))}`,
      "try$(f());\n{ const n = 1; use(n); }\nconst n = try$(g()); return ok(n);",
    ),
    // Without its generator, the body would see what the code around has narrowed.
    ...[
      ["let n: 1 | 2 = 1; use(() => (n = 2));", "n === 2", "async ", chained],
      ["let n: number; use(() => (n = 2));", "n", "async ", chained],
      ["const job: { n?: 1 | 2 } = {}; job.n = 1;", 'job["n"] === 2'],
      ["turn = 1;", "turn === 2"],
    ].map(([before, test, async, head]) => {
      const body = reported(safeTry(`return ok(${test} ? 0 : yield* f());`, async));
      return stays(
        "cannotJoin",
        `let turn: 1 | 2 = 1; use(turn); ${run(`${before} ${body}`, head)}`,
      );
    }),
    suggests(
      `if (typeof id === "string") throw id; ${reported(safeTry('yield* f(); return ok("a");', "async "))}`,
      'if (typeof id === "string") throw id; return new ResultAsync((async (): Promise<Result<string | number, A>> => { try$(f()); return ok("a"); })());',
      "function run(id: string | number): ResultAsync<typeof id, A>",
    ),
    stays("notReturned", `use(«safeTry»(function* () { return ok(yield* f()); }));`),
    stays(
      "awaitsValue",
      run(
        reported(safeTry("return ok([yield* okAsync<T, A>(value)]);", "async ")),
        "async function run<T>(value: T): Promise<Result<T[], A>>",
      ),
    ),
    inlines(
      "return ok((yield* f().map((): object => ({}))).toString());",
      "return ok((await try$(f().map((): object => ({})))).toString());",
      later,
    ),

    // The inferred type is written down as it is.
    becomes(
      `export const caller = (): Result<string, A> => { const r = run(); return r.isErr() ? r : ok(""); };
      export function run() { ${forward} return ok(r.value); }`,
      [
        `() { ${unmarked(forward)} return ok(r.value)`,
        "(): Err<never, A> | Ok<number, never> { const value = try$(f()); return ok(value)",
      ],
    ),
    becomes(
      `use(g().andThen(s => { ${forward} const t = f(s); «if (t.isErr()) return err(t.error);» return g(); }));`,
      [unmarked(forward), "try$(f());"],
      ["const t = f(s); if (t.isErr()) return err(t.error);", "try$(f(s));"],
      ["s =>", "(s): Err<never, A> | Result<string, B> =>"],
    ),

    inlines("const n = yield* f(); return ok(n);", "const n = try$(f()); return ok(n);"),
    inlines(
      "for (const x of xs) yield* f(x).safeUnwrap(); return ok((yield* g()).length);",
      "for (const x of xs) try$(f(x)); return ok(try$(g()).length);",
    ),
    inlines(
      "if (flag) yield* err(new Wrapped()); return ok(yield* f(yield* g()));",
      "if (flag) return err(new Wrapped()); return ok(try$(f(try$(g()))));",
    ),
    inlines(
      "yield* load(); yield* load().safeUnwrap(); yield* (await load()).safeUnwrap(); yield* await load(); yield* flag ? f() : load(); return okAsync(1);",
      "try$(await load()); try$(await load()); try$(await load()); try$(await load()); try$(await (flag ? f() : load())); return okAsync(1);",
      later,
    ),
    fixes(
      "  return «safeTry»(function* () {\n    // Why.\n    const s = yield* g();\n\n    return ok(`${s}\n    a`); // Last.\n  });",
      "  // Why.\n  const s = try$(g());\n\n  return ok(`${s}\n    a`); // Last.",
    ),
    becomes(
      "export const run = () =>\n  «safeTry»(function* () {\n    return ok(yield* f());\n  });",
      [
        " =>\n  safeTry(function* () {\n    return ok(yield* f());\n  })",
        ": Result<number, A> => {\n  return ok(try$(f()));\n}",
      ],
    ),
    becomes(
      "export class Job { n = 1; run(): Result<number, A> { return «safeTry»(function* (this: Job) { return ok(yield* f(this.n)); }.bind(this)); } }",
      [
        "return safeTry(function* (this: Job) { return ok(yield* f(this.n)); }.bind(this));",
        "return ok(try$(f(this.n)));",
      ],
    ),
    // It goes on returning a ResultAsync, or settling after the `catch` is left.
    suggests(
      reported(safeTry("return ok(yield* load());", "async ")),
      "return new ResultAsync((async (): Promise<Result<number, A | B>> => { return ok(try$(await load())); })());",
      chained,
    ),
    suggests(
      `try { ${reported(safeTry("return ok(yield* load());", "async "))} } catch { return ok(0); }`,
      "try { return new ResultAsync((async (): Promise<Result<number, A>> => { return ok(try$(await load())); })()); } catch { return ok(0); }",
      later,
    ),
    fixes(
      "try { return await «safeTry»(async function* () { return ok(yield* load()); }); } catch { return ok(0); }",
      "try { return ok(try$(await load())); } catch { return ok(0); }",
      later,
    ),
    unfixed(run("return «safeTry»(/* Why. */ function* () { return ok(yield* f()); });")),

    // Imports.
    becomes(
      `${neverthrow("err, ok, type Result")}\n${run(`${forward} return ok();`, "function run(): Result<void, A>")}`,
      [neverthrow("err, ok, type Result"), `${neverthrow("ok, type Result")}\n${interop}`],
      [unmarked(forward), "try$(f());"],
    ),
    offers(
      `${neverthrow("ok, safeTry, type ResultAsync")}\n${run(reported(safeTry("return ok(yield* load());", "async ")), "function run(): ResultAsync<number, A>")}`,
      [
        neverthrow("ok, safeTry, type ResultAsync"),
        `${neverthrow("ok, type Result, ResultAsync")}\n${interop}`,
      ],
      [
        safeTry("return ok(yield* load());", "async "),
        "return new ResultAsync((async (): Promise<Result<number, A>> => { return ok(try$(await load())); })());",
      ],
    ),
    // The marker of trymark/interop takes the place of the plain one.
    becomes(
      `import { Some, try$, type Option } from "trymark";\n${neverthrow("ok, type Result")}
       export function ours(): Option<number> { const o = find(); «if (!o.ok) return o;» return Some(try$(find())); }
       export function theirs(): Result<number, A> { const r = f(); «if (r.isErr()) return r;» return ok(1); }`,
      ["Some, try$, ", "Some, "],
      [`"./neverthrow.js";`, `"./neverthrow.js";\n${interop}`],
      ["const o = find(); if (!o.ok) return o;", "try$(find());"],
      ["const r = f(); if (r.isErr()) return r;", "try$(f());"],
    ),
  ],
});

const library = (module, names, test, failure, success, after = "try$(next())") => {
  const guard = `const r = next(); «if (${test}) return ${failure};» return ${success}(r.value);`;
  const code = `import { ${names} } from "${module}";
    ${interop}
    export { ${names} };
    declare function next(): Result<number, string>;
    export function run(): Result<number, string> { ${guard} }`;
  return after
    ? becomes(code, [unmarked(guard), `const value = ${after}; return ${success}(value);`])
    : unmarked(code);
};
const trimmed = "try$(next(), (error) => error.trim())";
const plain = ["./plain.js", "fail, isErr, logged, succeed, type Result"];
const classes = ["./classes.js", "Failure, fail, succeed, type Result"];

testRule("prefer-try, on other Results", rule, {
  settings: {
    trymark: {
      resultTypes: [
        { from: "package", package: "ts-results-es", name: "Result" },
        { from: "package", package: "better-result", name: "Result" },
        { from: "file", name: "Result" },
      ],
    },
  },
  files: {
    "plain.ts": `
      export type Result<T, E> = { ok: true; value: T } | { ok: false; error: E };
      export const succeed = <T>(value: T): Result<T, never> => ({ ok: true, value });
      export const fail = <E>(error: E) => ({ ok: false, error }) as const;
      export function logged<E>(error: E): Result<never, E> { use(error); return fail(error); }
      export function isErr<T, E>(r: Result<T, E>): r is { ok: false; error: E } { return !r.ok; }`,
    "classes.ts": `
      export class Success<T> { constructor(readonly value: T) {} isOk(): this is Success<T> { return true; } }
      export class Failure<E> { readonly error: E; constructor(error: E) { this.error = error; } isOk(): this is never { return false; } }
      export type Result<T, E> = Success<T> | Failure<E>;
      export const succeed = <T>(value: T) => new Success(value);
      export function fail<E>(error: E): Result<never, E> { return new Failure(error); }`,
    "warnings.ts": `
      export type Result<T, E> = { ok: true; value: T } | { ok: false; error: E; warnings?: string[] };
      export declare function succeed<T>(value: T): Result<T, never>;`,
    "data.ts": `
      export type Result<T, E> = { success: true; data: T } | { success: false; error: E };`,
  },
  valid: [
    library(...plain, "!r.ok", "logged(r.error)", "succeed", null),
    // There is no mapErr for a converter to call.
    library(...classes, "!r.isOk()", "fail(r.error.trim())", "succeed", null),
    // The copy has no warnings.
    library(
      "./warnings.js",
      "succeed, type Result",
      "!r.ok",
      "{ ok: false, error: r.error }",
      "succeed",
      null,
    ),
  ],
  invalid: [
    becomes(
      `${interop}
      import type { Result } from "./data.js";
      export function run(r: Result<1, 1>): Result<1, 1> { «if (!r.success) return r;» return { success: true, data: r.data }; }`,
      [
        "if (!r.success) return r; return { success: true, data: r.data };",
        "const value = try$(r); return { success: true, data: value };",
      ],
    ),
    library("ts-results-es", "Err, Ok, type Result", "r.isErr()", "r", "Ok"),
    library("ts-results-es", "Err, Ok, type Result", "r.isErr()", "new Err(r.error)", "Ok"),
    library(
      "ts-results-es",
      "Err, Ok, type Result",
      "r.isErr()",
      "Err(r.error.trim())",
      "Ok",
      trimmed,
    ),
    library("better-result", "Result", "r.isErr()", "Result.err(r.error)", "Result.ok"),
    library(
      "better-result",
      "Result",
      "Result.isError(r)",
      "Result.err(r.error.trim())",
      "Result.ok",
      trimmed,
    ),
    library(...plain, "!r.ok", "r", "succeed"),
    library(...plain, "isErr(r)", "fail(r.error)", "succeed"),
    library(...plain, "r.ok === false", "{ ok: false, error: r.error }", "succeed"),
    library(...plain, "!r.ok", "{ ok: false, error: r.error.trim() }", "succeed", trimmed),
    library(...classes, "!r.isOk()", "fail(r.error)", "succeed"),
    library(...classes, "!r.isOk()", "new Failure(r.error)", "succeed"),
    // Nothing else uses `fail`.
    unfixed(`import { succeed, type Result } from "./plain.js";
      const fail = <E,>(error: E) => ({ ok: false, error }) as const;
      export function run(r: Result<1, 1>): Result<2, 1> { «if (!r.ok) return fail(r.error);» return succeed(2); }`),
  ],
});

/** A guard on the Result that `declarations` make, with `fail` and `next` from them. */
function homeMade(declarations, failure = "fail(r.error)", test = "!r.ok", then = "use(r.value);") {
  return `${interop}
    ${declarations}
    declare function next(): Result<number>;
    export function run(): Result<number> { const r = next(); «if (${test}) return ${failure};» ${then} return next(); }`;
}
const converts = (code, operand = "next()") =>
  becomes(code, [
    unmarked(/const r = next.*r\.value\);/.exec(code)[0]),
    `const value = try$(${operand}); use(value);`,
  ]);
const union = (failure, made) => `
  type Result<T> = { ok: true; value: T } | ${failure};
  const CODE = 500;
  export function fail(error: string): Result<never> { return ${made}; }`;
const bare = "{ ok: false; error: string }";
const throughMember = (lib) =>
  homeMade(`${union(bare, "{ ok: false, error }")} ${lib}`, "lib.fail(r.error)");
const withCode = (code) => `{ ok: false; error: string; code: ${code} }`;
const pair = (success, failure = "") => `
  export class Success<T> { ${success} isOk(): this is Success<T> { return true; } }
  export class Failure { constructor(readonly error: string) {} isOk(): this is never { return false; } ${failure} }
  type Result<T> = Success<T> | Failure;`;
const stored = "constructor(readonly value: T) {}";
const either = (isOk) => `
  class Result<T> {
    constructor(private readonly good: boolean, readonly value: T, readonly error: string) {}
    isOk(): boolean { return ${isOk}; }
    isErr(): boolean { return !this.good; }
  }`;
const changed = `
  type Result<T> = { ok: true; value: T } | { ok: false; error: string };
  export function bump(r: Result<number>) { if (r.ok) r.value++; }`;

testRule("prefer-try, on what a home-made Result does", rule, {
  settings: { trymark: { resultTypes: [{ from: "file", name: "Result" }] } },
  invalid: [
    ...[
      union(bare, "{ ok: false, error: `internal: ${error}` }"),
      union(bare, '{ ok: false, error: "try again later" }'),
      union(bare, "{ ok: true, value: error as never }"),
      union(`${withCode(404)} | ${withCode(500)}`, "{ ok: false, error, code: 500 }"),
      union(withCode("number"), "{ ok: false, error, code: 500 }"),
      union(bare, "Object.assign({ ok: false as const, error }, { code: 500 })"),
      `${union(bare, "{ ok: false, error }").replace("function fail", "function first")} export let fail = first;`,
    ].map((declarations) => stays("otherFailure", homeMade(declarations))),
    // The member that the type shows need not be the one that is called.
    ...[
      "export const lib = { fail }; lib.fail = () => next() as never;",
      "const plain = { fail }; export declare const lib: typeof plain; use(plain);",
      "const plain = { fail }; export const lib: typeof plain = { fail: () => next() as never }; use(plain);",
      "class Base { fail(error: string) { return fail(error); } } export declare const lib: Base;",
      "class Base { fail = fail; } declare const some: Base; export const lib = { fail: some.fail };",
    ].map((lib) => stays("otherFailure", throughMember(lib))),
    stays(
      "otherFailure",
      homeMade(union(bare, "{ ok: false, error }"), "this.fail(r.error)").replace(
        /export function (run.*)/,
        "export class Service { fail = fail; $1 }",
      ),
    ),
    ...[
      "export const lib = { fail };",
      "export const lib = Object.freeze({ fail });",
      "export class lib { static fail(error: string) { return fail(error); } }",
      "const make = fail; export namespace lib { export const fail = make; }",
    ].map((lib) => converts(throughMember(lib))),
    converts(homeMade(union(withCode(500), "Object.freeze({ ok: false, error, code: CODE })"))),
    converts(
      homeMade(union(withCode(500), "{ ok: false, error, code: 500 }"), "fail(r.error.trim())"),
      "next(), (error) => error.trim()",
    ),
    ...[
      ["new Failure(f(this.error))", true],
      ["new Failure(`mapped: ${f(this.error)}`)", false],
    ].map(([mapped, isAlike]) => {
      const mapErr = `mapErr(f: (error: string) => string) { return ${mapped}; }`;
      const code = homeMade(pair(stored, mapErr), "new Failure(r.error.trim())", "!r.isOk()");
      return isAlike
        ? converts(code, "next(), (error) => error.trim()")
        : stays("otherFailure", code);
    }),
    stays(
      "otherFailure",
      homeMade(`${pair(stored)} class Fatal extends Failure {}`, "new Fatal(r.error)", "!r.isOk()"),
    ),

    stays(
      "valueType",
      homeMade(
        union(bare, "{ ok: false, error }"),
        "r",
        "!r.ok",
        "const n = r.value; if (n) use(n, r.value);",
      ).replaceAll("<number>", "<number | null>"),
    ),
    stays(
      "valueType",
      homeMade(
        union(bare, "{ ok: false, error }"),
        "r",
        "!r.ok",
        "const n = r.value; if (n) use(n, r.value);",
      )
        .replace("next(): Result<number>", "next<T = number>(): Result<T>")
        .replace("run()", "run<T>()")
        .replace("r = next()", "r = next<T>()"),
    ),
    stays("otherTest", homeMade(either("this.good && this.value !== null"), "r", "r.isErr()")),
    converts(homeMade(either("this.good === true"), "r", "r.isErr()")),
    stays(
      "computedField",
      homeMade(pair("get value(): T { return use() as T; }"), "r", "!r.isOk()"),
    ),
    converts(
      homeMade(
        pair("constructor(private held: T) {} get value() { return this.held; }"),
        "r",
        "!r.isOk()",
      ),
    ),
    stays(
      "computedField",
      homeMade(
        pair(`${stored} unwrap() { return this.value ?? 0; }`),
        "r",
        "!r.isOk()",
        "use(r.unwrap());",
      ),
    ),
    stays(
      "missingValue",
      homeMade(union(bare, "{ ok: false, error }"), "r")
        .replaceAll("<number>", "<void>")
        .replace("value: T", "value: T; data: 1"),
    ),
    ...[
      "{ success: true; data: T } | { success: false; reason: string }",
      "{ success: true; data: T } | { success?: false; error: string }",
      "{ success: true; data: T; ok?: 1 } | { success: false; error: string }",
      "{ success: true; data: T; [key: string]: unknown } | { success: false; error: string }",
    ].map((type) =>
      stays("shape", homeMade(`type Result<T> = ${type};`, "r", "!r.success", "use(r.data);")),
    ),
  ],
});

testRule("prefer-try, on a Result that is changed in place", rule, {
  settings: { trymark: { resultTypes: [{ from: "file", name: "Result" }] } },
  invalid: [
    stays("mutable", homeMade(changed, "r", "!r.ok", "use(); use(r.value);")),
    stays("mutable", homeMade(changed, "{ ok: false, error: r.error }", "!r.ok", "")),
    becomes(homeMade(changed, "r", "!r.ok", "const n = r.value; use(n);"), [
      "const r = next(); if (!r.ok) return r; const n = r.value;",
      "const n = try$(next());",
    ]),
  ],
});

const pets = `import { ok, safeTry, type Result, ResultAsync } from "neverthrow";
${interop}
import { z } from "zod";
import { owner } from "./owners.js";
const PetId = z.string().brand("PetId");
export type PetId = z.output<typeof PetId>;
const Pet = z.object({ id: PetId, ${[..."abcdefghij"].map((name) => `${name.repeat(20)}: z.string()`)} });
export type Pet = z.output<typeof Pet>;
declare function read(): Result<Pet, Error>;
use(safeTry, ResultAsync, owner);
`;
const typed = (value, type, ...edits) =>
  becomes(
    `${pets}export function run() { ${reported(safeTry(`return ok(${value});`))} }`,
    [
      `() { ${safeTry(`return ok(${value});`)}`,
      `(): Result<${type}, Error> { return ok(${value.replace(/\(yield\* (\w+\(\))\)|yield\* (.*)/, "try$($1$2)")});`,
    ],
    ...edits,
  );
const wrapped = (head, type) =>
  offers(`${pets}export ${head} { ${reported(safeTry("return ok(yield* read());", "async "))} }`, [
    safeTry("return ok(yield* read());", "async "),
    `return new ResultAsync((async (): Promise<Result<${type}>> => { return ok(try$(read())); })());`,
  ]);

testRule("prefer-try, on types that have a name", rule, {
  settings: onNeverthrow.settings,
  files: {
    "owners.ts": `
      import type { Result } from "neverthrow";
      import { z } from "zod";
      const schema = z.object({ name: z.string() });
      export type Owner = z.output<typeof schema>;
      export declare function owner(): Result<Owner, Error>;`,
  },
  invalid: [
    typed("yield* read()", "Pet"),
    typed("[(yield* read()).id]", "PetId[]"),
    typed("yield* owner()", "Owner", ["{ owner }", "{ owner, type Owner }"]),
    // An alias that only has the same fields is not its name.
    typed("{ name: (yield* read()).id.trim() }", "{ name: string }"),
    wrapped("function run()", "Pet, Error"),
    wrapped('function run(): ResultAsync<Pick<Pet, "id">, Error>', 'Pick<Pet, "id">, Error'),
  ],
});

testRule("prefer-try, in a safeTry that skips a rollback", rule, {
  ...onNeverthrow,
  invalid: [
    stays(
      "unsafePlace",
      run(
        `const rollback = () => {}; try { ${reported(safeTry("return ok(yield* f());"))} } catch { rollback(); return ok(0); }`,
      ),
    ),
  ],
});

testRule("prefer-try, where trymark is not installed", rule, {
  settings: onNeverthrow.settings,
  compilerOptions: {
    paths: { neverthrow: [`${checkout}/node_modules/neverthrow/dist/index.d.ts`] },
  },
  valid: [
    `${neverthrow("ok")}\n${run("const r = f(); if (r.isErr()) return ok(0); return r;", "function run()")}`,
  ],
  invalid: [
    {
      code: `${neverthrow("err, ok, type Result")}
        ${run(`${forward} return ok();`, "function first(): Result<void, A>")}
        ${run(`${unmarked(forward)} return ok();`, "function second(): Result<void, A>")}`,
      errors: "unresolved",
    },
  ],
});
