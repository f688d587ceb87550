import rule from "../../../eslint-plugin/rules/no-misused-result.js";
import { onNeverthrow, testRule } from "../rule-tester.js";

const asCondition = (code) => ({
  code,
  errors: { id: "condition", suggest: { testOk: `${/«(.*)»/.exec(code)[1]}.ok` } },
});

testRule("no-misused-result", rule, {
  valid: [
    "if (f().ok && !find().ok) use();",
    "if (f().isErr()) use();",
    "use(flag ? f() : g(), flag && f(), text || f());",
    "declare const maybe: Result<1, A> | undefined; use(maybe ?? f(), !maybe, maybe ? 1 : 2);",
    "declare const either: Result<1, A> | false; if (either) use();",
    "if (store?.save()) use();",
    "let result: Result<number, A> | undefined; result ??= f();",
    // An index can be missing, whatever its type says.
    "declare const cache: Record<string, Result<1, A>>; if (cache[text] || cache.key) use(cache[text] ?? f());",
    "declare const cache: Record<string, Result<1, A>>; const hit = cache[text]; if (hit) use();",
    "const [first, second] = xs.map(f); if (first) use(first ?? second ?? f());",
    "declare const cache: Record<string, Result<1, A>>; let hit; hit = cache[text]; const { key } = cache; use(!hit, !key);",
    "const hit = new Map([[1, f()]]).get(1)!; use(!hit, !(store?.save() as Result<void, A>));",
    "class Lazy { #result!: Result<number, A>; get() { return (this.#result ??= f()); } }",
    "const [a, b] = [f(), f()]; use(a === b, find() === None);",
    "use(`${f()}`, String(f()), f() instanceof Object, text in f(), typeof f());",
    "use(f().unwrapOr(0) + 1);",
    "use(xs.map(f).filter((result) => result.ok), xs.filter((x) => f(x).ok));",
    "use(xs.map((x) => (x ? f(x) : undefined)).filter(Boolean));",
    `import { other } from "other"; if (other()) use(!other());`,
    "function check<T>(value: T) { return value ? 1 : 0; } check(f());",
  ],
  invalid: [
    ...[
      "if («f()») use();",
      "if («find()») use();",
      "let result = f(); result = flag ? result : f(); if («result») use();",
      "const { result } = { result: f() }; if («result») use();",
      "const [result] = [f(), 1] as const; if («result») use();",
      "for (const result of xs.map(f)) if («result») use();",
      "class Job { #result = f(); run() { if («this.#result») use(); } }",
      "while («f()») use();",
      "do use(); while («f()»);",
      "for (; «f()»; ) use();",
      "use(«f()» ? 1 : 2);",
      "use(!«f()», 1);",
      "use(!!«f()»);",
      "if (flag && «f()») use();",
      "if («f()» || flag) use();",
      "«f()» && use();",
      "use(Boolean(«f()»));",
      "const result = f(); if (!«result») use();",
      "const result = f(); if («result») use(result, result.unwrap());",
      "declare const job: { result: Result<1, A> }; if («job.result») use();",
      "function run<R extends Result<1, A>>(result: R) { if («result») use(); }",
      "declare function assert(value: unknown): asserts value; assert(«f()»);",
    ].map(asCondition),
    {
      code: "if («await load()») use();",
      errors: { id: "condition", suggest: { testOk: "(await load()).ok" } },
    },
    { code: "use()\n«await load()» && use()", errors: "condition" },
    // With `.ok`, each of these would not compile, or would still lose a Result.
    ...[
      "use(«f()» || g());",
      "const n: number = «f()» && 1;",
      "const r = f(); if («r» && !r.ok) use(r.error);",
      "function run(): Result<1, B> { const r = f(); if (!«r») return r; return Ok(1); }",
      "if («f().map(g)») use();",
    ].map((code) => ({ code, errors: "condition" })),
    { code: "let result = f(); «result» ||= f();", errors: "condition" },
    { code: "use(«find()» ?? 0);", errors: "nullish" },
    ...[
      "use(xs.filter(«f»));",
      "use(xs.every(«(x) => f(x)»));",
      "use(xs.find(«(x) => { return find(x); }»));",
      "use(xs.map(f).filter(«Boolean»));",
    ].map((code) => ({ code, errors: "predicate" })),
    ...[
      `use("total: " + «f()»);`,
      "use(+«f()»);",
      "use(-«find()»);",
      "use((«f()» as any) * 2);",
      `let line = ""; line += «f()»;`,
    ].map((code) => ({ code, errors: "arithmetic" })),
    // A computed key can find a Result in all but a table of primitives.
    ...[
      "declare const t: Record<string, string | Result<1, A>>; use(text + «t[text]»);",
      "declare const t: { [key: string]: string } & { a: Result<1, A> }; const a = 'a'; use(text + «t[a]»);",
      "declare const t: { [key: number]: string; a: Result<1, A> }; const a = 'a'; use(text + «t[a]»);",
      "declare const t: Record<string, string> | Record<string, Result<1, A>>; use(text + «t[text]»);",
      "<T extends Record<string, Result<1, A>>>(t: T, key: keyof T) => text + «t[key]»;",
      "class Row { [key: number]: string } class Job extends Row { a = f() } const a = 'a'; (t: Row) => t instanceof Job && text + «t[a]»;",
    ].map((code) => ({ code, errors: "arithmetic" })),
    { code: "use(«f()» > «f()»);", errors: ["arithmetic", "arithmetic"] },
    { code: "use(«f()» * 2);", broken: true, errors: "arithmetic" },
    { code: "let result = f(); «result»++;", broken: true, errors: "arithmetic" },
    ...[
      "use(f() === «Ok(1)»);",
      "use(«Some(1)» !== find());",
      "use(g() == «Err({ kind: 'b' })»);",
      "switch (f()) { case «Ok(1)»: use(); }",
      "use(xs.map(f).includes(«Ok(1)»));",
      "use(Object.is(f(), «Ok(1)»));",
      `import * as T from "./barrel.js"; use(f() === «T.Ok(1)»);`,
      `import { Ok as good } from "./barrel.js"; use(f() === «good(1)»);`,
    ].map((code) => ({ code, errors: "identity" })),
  ],
});

testRule("no-misused-result without strictNullChecks", rule, {
  compilerOptions: { strict: false },
  valid: ["function run(result?: Result<1, A>) { if (result) use(); }"],
  invalid: [asCondition("if («f()») use();")],
});

const advised = (id, code, data) => ({ code, errors: { id, data: { family: "Result", ...data } } });

testRule("no-misused-result on neverthrow", rule, {
  ...onNeverthrow,
  valid: ["if (f().isOk() && (await load()).isErr()) use(flag ? f() : undefined);"],
  invalid: [
    {
      code: "use(«f()» ? 1 : 0);",
      errors: {
        id: "condition",
        data: { family: "Result", advice: "Test `.isOk()`" },
        suggest: { testOk: "f().isOk()" },
      },
    },
    advised("condition", "if (!«load()») use();", { advice: "Await it, and test `.isOk()`" }),
    advised("nullish", "use(«f()» ?? 0);", { advice: "Use unwrapOr or orElse" }),
    advised("predicate", "use(xs.filter(«f»));", { method: "filter", advice: "Test `.isOk()`" }),
    advised("arithmetic", "use(text + «load()»);", { operator: "+" }),
    advised("identity", "use(f() === «ok(1)»);", { name: "ok", advice: "Test `.isOk()`" }),
  ],
});

testRule("no-misused-result on a plain union", rule, {
  settings: { trymark: { resultTypes: ["Parsed"] } },
  header: `type Parsed = { success: true; data: 1 } | { success: false; error: 2 };
    declare function parse(): Parsed;`,
  invalid: [
    {
      code: "if («parse()») use();",
      errors: { id: "condition", suggest: { testOk: "parse().success" } },
    },
    advised("nullish", "use(«parse()» ?? 0);", { advice: "Test `.success`" }),
  ],
});

testRule("no-misused-result: copies and text", rule, {
  valid: [
    "use({ ...Ok({ port: 1 }).value }, Object.assign(f(), { id: 1 }));",
    "function plain(): { ok: true } | { ok: false; error: A } { return { ...f() }; }",
    "const plain: { ok: boolean } = { ...f() }; use(plain);",
    "const plain: { ok: boolean } = Object.assign({}, f()); use(plain, { ...f() } satisfies { ok: boolean });",
    "let rest; ({ ...rest } = f()); use(rest);",
    "use(`/users/${find().unwrapOr(0)}`, `/users/${String(find())}`, [text, count()].join());",
    "console.log(`got ${f()}`, flag ? `a ${f()}` + text : [text, f()].join());",
    "if (flag) throw new TypeError(`got ${f()}`);",
    "class Gone extends Error {} if (flag) throw new Gone(`got ${f()}`); use(Err(new Gone(`got ${f()}`)));",
    "declare function gone(text: string): Error; if (flag) throw gone(`got ${f()}`);",
    "class FetchError extends Error {} use(new FetchError(`got ${f()}`));",
    "console.log(`got ${f()}`.trim(), xs.map((x) => `- ${f(x)}`).join(), xs.map(f).join());",
    "use(`/users?ids=${xs.join()}`, xs.map(f).join());",
    "use(f().withContext(() => `for ${find()}`), { message: `got ${f()}` });",
    "declare const logger: { info: typeof use }; const line = `got ${f()}`; logger.info(line);",
    "use(Promise.reject(`got ${f()}`));",
    "declare const inspect: { custom: symbol }; class Job { [inspect.custom]() { return `Job(${f()})`; } }",
    "class Job { toString() { return `Job(${f()})`; } }",
    "class Failed extends Error { constructor() { super(`got ${f()}`); } }",
    "declare function sql(text: TemplateStringsArray, ...values: unknown[]): void; sql`id = ${find()}`;",
  ],
  invalid: [
    ...[
      "use({ port: 80, ...«f()» });",
      "const options: { port: number } = { port: 80, ...«f()» }; use(Ok({ id: 1 }), options);",
      "use({ id: 1, ...«f()» } as const);",
      "use(Ok({ id: 1, ...«f()» }));",
      "use({ ...(«flag && find()») });",
      "async function run() { return { ...(«await load()») }; }",
      "use(Object.assign({ port: 80 }, { host: text }, «f()»));",
    ].map((code) => ({ code, errors: "spread" })),
    {
      code: "declare const Row: any; use(<Row {...«f()»} />);",
      filename: "case.tsx",
      errors: "spread",
    },
    {
      code: "export const url = `/users/${«find()»}`;",
      errors: { id: "text", data: { family: "Option" } },
    },
    ...[
      "use(`SELECT * FROM users WHERE id = ${«f()»}`);",
      "use({ authorization: `Bearer ${«store?.save()»}` });",
      "console.log(await fetch(`/users/${«find()»}`));",
      "declare const reports: { get: typeof use }; reports.get(`/users/${«find()»}`);",
      "use(fetch(`${«find()»}`));",
      "export const errorUrl = `/errors/${«find()»}`;",
      "const key = `user:${«find()»}`; console.log(key); use(key);",
      "declare const context: { db: { query: typeof use } }; context.db.query(`id = ${«f()»}`);",
      "declare function redirect(to: string): Error; if (flag) throw redirect(`login?${«find()»}`);",
      "use(`/users?ids=${«xs.map(find)».join()}`);",
      "use(xs.map((x) => `user:${«find(x)»}`), new Set([1]));",
      "use(['users', «find()»].join('/'));",
    ].map((code) => ({ code, errors: "text" })),
  ],
});

testRule("no-misused-result: copies of listed Results", rule, {
  ...onNeverthrow,
  settings: { trymark: { ...onNeverthrow.settings.trymark, resultTypes: ["Own"] } },
  valid: [
    `type Own = { ok: true; value: 1 } | { ok: false; error: 2 };
     declare const own: Own; use({ ...own, id: 1 });`,
  ],
  invalid: [
    { code: "use({ ...«f()» });", errors: "spread" },
    { code: "use(`/users/${«load()»}`);", errors: "text" },
  ],
});
