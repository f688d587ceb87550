import rule from "../../../eslint-plugin/rules/no-lost-error.js";
import { onNeverthrow, testRule } from "../rule-tester.js";

const run = (body) => `function run(): Result<void, unknown> { ${body} return Ok(); }`;

testRule("no-lost-error", rule, {
  valid: [
    "use(f().mapErr((error) => new Wrapped(error)));",
    "use(f().mapErr(({ kind }) => kind));",
    "use(f().mapErr((...all) => all));",
    "use(f().mapErr(function () { return arguments[0]; }));",
    "use(f().mapErr((error) => { use(error); return 1; }));",
    "use(f().inspectErr(use).mapErr(() => 1));",
    "use(f().mapErr(String));",
    "use(f().orElse(() => g()), f().orElse(() => Ok(0)));",
    "declare const silent: Result<1, void>; use(silent.mapErr(() => 1), Ok(1).mapErr(() => 1));",
    "use(Result.try(count, (cause) => new Wrapped(cause)));",
    run("try$(f(), (error) => new Wrapped(error));"),
    run("try$(find(), () => new Wrapped());"),
    run("const result = f(); try$(result, () => new Wrapped(result));"),
    `import { Ok, context, try$, type Result } from "trymark"; ${run("try$(f(), context(text));")}`,
    `import { other } from "other"; other().mapErr(() => 1);`,
  ],
  invalid: [
    ...[
      "use(f().mapErr(«() => new Wrapped()»));",
      "use(f().mapErr(«(_) => 1»));",
      "use(f().mapErr(«(error) => xs.map((error) => error)»));",
      "use(f().mapErr(«function (this: void, error) { return 1; }»));",
      "use(f().mapErr(«count»));",
      "use(store?.save().mapErr(«() => 1»));",
      "use(f().orElse(«() => Err(1)»));",
      "use(Result.try(count, «() => 1»));",
      "use(Result.tryAsync(load, «() => 1»));",
      "function wrap<E>(result: Result<1, E>) { return result.mapErr(«() => 1»); }",
      run("try$(f(), «() => new Wrapped()»);"),
      run("try$(f(), «count»);"),
      `import * as T from "./barrel.js";
       function run(): T.Result<number, unknown> { return T.Ok(T.try$(f(), «() => 1»)); }`,
    ].map((code) => ({ code, errors: "lost" })),
    {
      code: run("try$(f(), «() => new RangeError(text,)»);"),
      errors: { id: "lost", suggest: { addCause: "(cause) => new RangeError(text, { cause },)" } },
    },
    {
      code: "const cause = text; use(f().mapErr(«() => new Error(cause)»));",
      errors: {
        id: "lost",
        suggest: { addCause: "(error) => new Error(cause, { cause: error })" },
      },
    },
  ],
});

testRule("no-lost-error on neverthrow", rule, {
  ...onNeverthrow,
  valid: [
    "use(load().mapErr((error) => new Wrapped(error)), load().orTee(use).mapErr(() => 1));",
    "use(load().orElse(() => okAsync(0)), f().orElse(() => g()));",
    "use(ResultAsync.fromPromise(Promise.resolve(), (cause) => new Wrapped(cause)));",
    "declare function fromPromise(...all: unknown[]): void; fromPromise(1, () => 1);",
  ],
  invalid: [
    "use(f().mapErr(«() => 1»));",
    "use(load().mapErr(«() => 1»));",
    "use(load().orElse(«() => errAsync(1)»));",
    "use(ResultAsync.fromPromise(Promise.resolve(), «() => 1»));",
    "use(Result.fromThrowable(count, «() => 1»));",
    `import { fromAsyncThrowable } from "neverthrow"; fromAsyncThrowable(async () => 1, «() => 1»);`,
  ].map((code) => ({ code, errors: { id: "lost", data: { orContext: "" } } })),
});
