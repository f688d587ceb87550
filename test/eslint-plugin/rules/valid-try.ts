import { expect, it } from "vitest";
import rule from "../../../eslint-plugin/rules/valid-try.js";
import { buildErrors, createProgram, lint } from "../project.js";
import { header, testRule } from "../rule-tester.js";

const problem = (code, suggest) => ({ code, broken: true, errors: { id: "problem", suggest } });
const annotated = (code, old, type) => problem(code, { annotate: [[old, `${old}: ${type}`]] });
const widened = (code, ...edits) => problem(code, { widen: edits });

testRule("valid-try", rule, {
  valid: [
    "use((): Result<number, A | B> => Ok(try$(f())));",
    "const run: () => Result<number, A> = () => Ok(try$(f()));",
    "use(async (): Promise<Result<number, A>> => Ok(try$(await load())));",
    "use((): Result<number, Wrapped> => Ok(try$(f(), (error) => new Wrapped(error))));",
    "use((): Result<number[], A> => Ok(try$(Result.all(xs.map((x): Result<number, A> => Ok(try$(f(x))))))));",
    "use((): Option<number> => Some(try$(find())));",
    `import "trymark"; const try$ = (x: number) => x; try$(1);`,
  ],
  invalid: [
    ...[
      "«try$»(f());",
      "use(«try$»);",
      "class Job { constructor() { «try$»(f()); } }",
      "xs.forEach(() => { «try$(f())»; });",
      "use((): Result<number, A> => Ok(«try$(find())»));",
      "use((): Option<number> => Some(«try$(f())»));",
      "function run(): number { return «try$(f())»; }",
      "function run() { return «try$(f())»; }",
      "const run: () => Result<number, B> = () => Ok(«try$(f())»);",
      "function run(): Result<number, A> { «try$(load())»; return Ok(1); }",
    ].map((code) => problem(code)),

    annotated("function run() { return Ok(«try$(f())»); }", "run()", "Result<number, A>"),
    annotated(
      "export default function () { return Ok(«try$(f())»); }",
      "function ()",
      "Result<number, A>",
    ),
    annotated(
      "const run = async (x: 1) => Ok(«try$(await load())»);",
      "(x: 1)",
      "Promise<Result<number, A>>",
    ),
    annotated("function* all() { «try$(f())»; }", "all()", "Generator<Result<never, A>>"),
    annotated("class Job { run() { return Some(«try$(find())»); } }", "run()", "Option<number>"),
    annotated(
      "const job = { get size() { return Ok(«try$(f())»); } };",
      "size()",
      "Result<number, A>",
    ),
    annotated("const run = <T, E>(r: Result<T, E>) => (Ok([«try$(r)»]));", "E>)", "Result<T[], E>"),
    problem("use(xs.map(x => Ok(«try$(f(x))»)));", {
      annotate: [["x =>", "(x): Result<number, A> =>"]],
    }),
    problem(`import { Ok, try$ } from "trymark";\nfunction run() { return Ok(«try$(f())»); }`, {
      annotate: [
        [
          `try$ } from "trymark";`,
          `try$, type Result } from "trymark";\nimport type { A } from "./errors.js";`,
        ],
        ["run()", "run(): Result<number, A>"],
      ],
    }),
    // These types cannot be written where the return type stands.
    problem("function run() { class Own {} «try$(f())»; return Ok(new Own()); }"),
    problem("function run() { const key = Symbol(); «try$(f())»; return Ok({ [key]: 1 }); }"),
    // The name of the error means something else here.
    problem(
      `import { Ok, try$, type Result } from "trymark"; type A = 1; function run() { return Ok(«try$(f())»); }`,
      {
        annotate: [
          [`"trymark";`, `"trymark";\nimport type { A as ErrorsA } from "./errors.js";`],
          ["run()", "run(): Result<number, ErrorsA>"],
        ],
      },
    ),
    {
      ...problem(`import { Ok, try$ } from "trymark"; function run() { return Ok(«try$(f())»); }`),
      filename: "case.js",
    },

    widened("use((): Result<number, B> => Ok(«try$(f())»));", ["B>", "B | A>"]),
    widened(
      "use((): Result<number[], B> => { const all = «try$(Result.all(xs.map(f)))»; return Ok(all); });",
      ["B>", "B | A>"],
    ),
    widened(
      "use(async (): Promise<Result<number, B>> => Ok(«try$((await Result.tryAsync(() => 1, () => new Wrapped()))!)»));",
      ["B>", "B | Wrapped>"],
    ),
    widened("use((): Result<number, never> => Ok(«try$(f())»));", ["never", "A"]),
    widened("use((): Ok<number> | Err<B> => Ok(«try$(f())»));", ["B>", "B | A>"]),
    widened("use((): Result<number, () => void> => Ok(«try$(f())»));", [
      "() => void",
      "(() => void) | A",
    ]),
    widened("use(async (): Promise<Result<number, B>> => Ok(«try$(f())»));", ["B>", "B | A>"]),
    widened("type Own<T> = Result<T, B>; use((): Own<number> => Ok(«try$(f())»));", [
      "Own<number>",
      "Own<number> | Err<A>",
    ]),
    widened(
      "type Flipped<E, T> = Result<T, E>; use((): Flipped<B, B> => Ok(«try$(f().map((): B => ({ kind: 'b' })))»));",
      ["Flipped<B, B>", "Flipped<B | A, B>"],
    ),
    widened(
      "type Task = Promise<Result<number, B>>; use(async (): Promise<Awaited<Task>> => Ok(«try$(f())»));",
      ["Awaited<Task>", "Awaited<Task> | Err<A>"],
    ),

    problem("async function run(): Promise<Result<number, A>> { «try$(load())»; return Ok(1); }", {
      await: "try$(await load())",
    }),
    problem(
      "async function run(): Promise<Result<number, A>> { «try$(flag ? load() : f())»; return Ok(1); }",
      {
        await: "try$(await (flag ? load() : f()))",
      },
    ),
  ],
});

it("valid-try says what the compiler says, with its code", () => {
  const code = `${header}try$(f()); use((): Result<number, B> => Ok(try$(f())));`;
  const program = createProgram({ "a.ts": code });
  const [placement, type] = buildErrors(program, "a.ts").map((text) => text.replace("\n  ", " "));
  const messages = lint(program, "a.ts", "valid-try");
  expect(messages.map(({ message }) => message)).toEqual([
    `${placement} (TS90101)`,
    `${type} (TS90201)`,
  ]);
});

it("valid-try reports what the build does for other libraries' Results, and suggests their types", () => {
  const code = `import { ok, type Result, type ResultAsync } from "neverthrow";
    import { Ok, try$ as plain, type Result as Ours } from "trymark";
    import { try$ } from "trymark/interop";
    declare function theirs(): Result<number, "closed">;
    declare function later(): ResultAsync<number, "closed">;
    use((): Result<string, "closed"> => ok(String(try$(theirs()))));
    const inferred = () => ok(try$(theirs()));
    use((): Result<number, "other"> => ok(try$(theirs())));
    use((): Ours<number, "closed"> => Ok(try$(theirs())));
    use((): Result<number, "closed"> => ok(try$(f())));
    use((): ResultAsync<number, "closed"> => (try$(theirs()), later()));
    use(async (): Promise<Result<number, "closed">> => (try$(later()), ok(1)));
    use((): Result<number, "closed"> => (plain(theirs()), ok(1)));`;
  const program = createProgram({ "a.ts": code });
  const built = buildErrors(program, "a.ts").map((text) => text.replace(/\n\s*/g, " "));
  const messages = lint(createProgram({ "a.ts": code }), "a.ts", "valid-try");
  expect(messages.map(({ message }) => message.slice(0, -" (TS90201)".length))).toEqual(
    built.slice(-messages.length),
  );
  const summary = messages.map(({ line, message, suggestions }) =>
    [line, message.slice(-6, -1), suggestions?.[0].desc].join(" ").trim(),
  );
  expect(summary).toEqual([
    '7 90202 Write the return type: Result<number, "closed">',
    '8 90201 Add "closed" to the error type.',
    "9 90212",
    "10 90212",
    "11 90206",
    "12 90208 Await the promise first.",
    "13 90213",
  ]);
});
