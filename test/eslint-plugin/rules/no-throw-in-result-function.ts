import rule from "../../../eslint-plugin/rules/no-throw-in-result-function.js";
import { onNeverthrow, testRule } from "../rule-tester.js";

const tagged = `
  /** @throws on a bad port */ declare function risky(input?: unknown): number;
  /** @throws on a bad port */ declare function remote(): Promise<number>;`;
const run = (body) =>
  `${tagged} async function run(): Promise<Result<void, A>> { ${body} return Ok(); }`;

testRule("no-throw-in-result-function", rule, {
  valid: [
    "function run(): number { if (flag) throw new Error(); return JSON.parse(text); }",
    "function run(): Option<URL> { return Some(new URL(text)); }",
    "throw new Error(JSON.parse(text));",
    `import { join } from "node:path"; function run() { return f(join(text, "a")); }`,
    `import { other, type Result } from "other"; function run(): Result<number, string> { throw other(); }`,
    `import { Ok, panic, unreachable, type Result } from "trymark";
     function run(): Result<number, 1> {
       if (flag) panic("a bug");
       if (text) throw unreachable();
       return Ok(f().unwrap());
     }`,
    ...[
      "try { throw new Error(); } catch { use(); }",
      "try { JSON.parse(text); new URL(text); risky(); await remote(); } catch { use(); }",
      "try { try { risky(); } finally { use(); } } catch { use(); }",
      "try { use(xs.map(() => risky())); } catch { use(); }",
      "try { use(f().andThen(() => Ok(risky()))); } catch { use(); }",
      "use(Result.try(() => JSON.parse(text)), Result.try(risky));",
      "use(Result.try(() => Ok(risky())));",
      "use(Result.try(() => g().andThen((json) => f(JSON.parse(json)))));",
      "use(await Result.tryAsync(async () => Ok(await remote())));",
      "await remote().catch(use); await remote().then(use, use);",
      "use(() => { throw new Error(); }, class { port = risky(); });",
      "setTimeout(() => risky());",
      `use(JSON.parse("{}"), new URL("https://example.com"), new URL("a", import.meta.url), BigInt(1));`,
      "if (URL.canParse(text)) use(new URL(text));",
      "use(JSON.stringify(xs), Date.parse(text), URL.parse(text));",
      "const JSON = { parse(_: string) {} }; JSON.parse(text);",
    ].map(run),
  ],
  invalid: [
    ...[
      run("if (flag) «throw new Error();»"),
      run("try { «throw new Error();» } finally { use(); }"),
      run("try { count(); } catch (error) { «throw error;» }"),
      run("xs.forEach(() => { «throw new Error();» });"),
      run("const r = f(); if (!r.ok) «throw r.error;»"),
      "function run() { if (flag) «throw new Error();» return f(); }",
      "const run: () => Result<1, A> = () => { «throw new Error();» };",
      "class Job { get port(): Result<1, A> | undefined { «throw new Error();» } }",
      "use(f().andThen((x) => { if (x) «throw new Error();» return g(); }));",
    ].map((code) => ({ code, errors: "throws" })),
    {
      code: "function run(): Result<1, Error> { if (flag) «throw new RangeError(text);» return Ok(1); }",
      errors: { id: "throws", suggest: { returnErr: "return Err(new RangeError(text));" } },
    },
    ...[
      "«JSON.parse(text)»;",
      "«globalThis.JSON.parse(text)»;",
      "«new URL(text)»;",
      `«new URL("/path", text)»;`,
      "if (URL.canParse(text + 1)) «new URL(text)»;",
      "«new RegExp(text)»;",
      "«decodeURIComponent(text)»;",
      "«BigInt(text)»;",
      "«risky()»;",
      "await «remote()»;",
      "await «remote()».then(use).finally(use);",
      "await Promise.all([«remote()», load()]);",
      "try { return «remote()».then(() => Ok()); } catch { use(); }",
      "try { count(); } catch { «risky()»; }",
      "use(xs.map(() => «risky()»));",
      "use(xs.map(«risky»));",
      "use(g().map(«JSON.parse»));",
      "use(g().match({ Ok: (json) => «JSON.parse(json)», Err: use }));",
      "use((() => «risky()»)());",
      "class Port {\n/** @throws */ constructor() {} } «new Port()»;",
      "\n/** @throws */ const check: () => void = use; «check()»;",
    ].map((body) => ({ code: run(body), errors: "call" })),
    {
      code: run("await «remote()»;").replace("run()", "other()"),
      errors: { id: "call", data: { name: "remote", wrapper: "Result.tryAsync" } },
    },
  ],
});

testRule("no-throw-in-result-function on neverthrow", rule, {
  ...onNeverthrow,
  valid: [
    "Result.fromThrowable(() => ok(risky()))",
    "ResultAsync.fromPromise(remote(), String)",
    "f().andTee(() => risky())",
    "(function* () { throw new Error(); })()",
  ].map((value) => run(`use(${value});`).replace("Ok()", "ok()")),
  invalid: [
    {
      code: "function run(): Result<1, Error> { if (flag) «throw new Error(text);» return ok(1); }",
      errors: {
        id: "throws",
        data: { orPanic: "" },
        suggest: { returnErr: "return err(new Error(text));" },
      },
    },
    ...[
      "function run(): ResultAsync<number, A> { if (flag) «throw new Error();» return load(); }",
      "use(safeTry(async function* () { if (yield* load()) «throw new Error();» return ok(1); }));",
    ].map((code) => ({ code, errors: "throws" })),
    {
      code: "use(safeTry(function* () { return ok(«JSON.parse(yield* g())»); }));",
      errors: { id: "call", data: { name: "JSON.parse", wrapper: "Result.fromThrowable" } },
    },
    {
      code: `${tagged} async function run() { return ok(await «remote()»); }`,
      errors: { id: "call", data: { name: "remote", wrapper: "ResultAsync.fromPromise" } },
    },
  ],
});

testRule("no-throw-in-result-function: the network", rule, {
  valid: [
    "async function run() { return (await fetch(text)).json(); }",
    ...[
      "use(await Result.tryAsync(async () => (await fetch(text)).json()));",
      "use(await fetch(text).then((response) => response.json()).catch(use));",
      "try { use(await fetch(text)); } catch {}",
      "use(Response.json(1), await new Blob().text());",
      "const fetch = async () => ({ json: async () => 1 }); use(await (await fetch()).json());",
    ].map(run),
  ],
  invalid: [
    {
      code: run("const response = await «fetch(text)»; use(await «response.json()»);"),
      errors: ["fetch", "response.json"].map((name) => ({
        id: "call",
        data: { name, wrapper: "Result.tryAsync" },
      })),
    },
    ...["await «globalThis.fetch(text)»;", "use(await «new Request(text).text()»);"].map(
      (body) => ({ code: run(body), errors: "call" }),
    ),
  ],
});
