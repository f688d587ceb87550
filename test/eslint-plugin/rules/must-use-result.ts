import rule from "../../../eslint-plugin/rules/must-use-result.js";
import { testRule } from "../rule-tester.js";

const marked = (code) => /«(.*)»/s.exec(code)[1];
/** The marked expression is reported, and `void` can go before it. */
const voidable = (id) => (code) => ({
  code,
  errors: { id, suggest: { discard: `void ${marked(code)}` } },
});
const voidableInParentheses = (code) => ({
  code,
  errors: { id: "dropped", suggest: { discard: `void (${marked(code)})` } },
});
const reported = (id) => (code) => ({ code, errors: code.match(/«/g).map(() => id) });
const fallible = (body) => `function run(): Result<void, A> { ${body} return Ok(); }`;

testRule("must-use-result: discarded values", rule, {
  valid: [
    "use(f());",
    "use([f()], { result: f() });",
    "function run() { return f(); }",
    "const run = () => f(); use(run);",
    "export const result = f();",
    "export default f();",
    "const results = []; results.push(f());",
    "class Job { result = f(); run() { this.result = f(); } }",
    "const cache = new Map<string, Result<number, A>>(); cache.set(text, f()).set(text, f());",
    "if (f().ok) use();",
    "if (f().isErr()) use();",
    "if (!(await load()).ok) use();",
    "f().ok || use();",
    "f().isOk() && use();",
    "f().match({ Ok: use, Err: use });",
    "f().unwrapOr(0);",
    "f().unwrap();",
    "f().unwrapOrElse(use);",
    fallible("try$(f());"),
    "function* all() { yield f(); yield* [f()]; }",
    "void f();",
    "void (await load());",
    "void xs.map(f);",
    "flag && void f();",
    // These cannot fail.
    "Ok(1);",
    "declare function sure(): Result<number, never>; sure();",
    "f().orElse(() => Ok(0));",
    "find();",
    "find().map(use);",
    "f().errToOption().map(use);",
    // These only look like ours.
    `import { other } from "other"; other();`,
    `import "trymark";
     type Result = { ok: true; value: 1 } | { ok: false; error: 2 };
     declare function own(): Result; own();`,
    // What these give back is still stored.
    "const results = xs.map(f); results.sort(); results.reverse(); results.pop(); use(results);",
    "const result = f(); result.inspectErr(use); use(result);",
    "const pending = load(); await pending; use(pending);",
    "const [a, b] = [load(), load()]; await Promise.all([a, b]); use(await a, await b);",
    "const target = { result: f() }; Object.assign(target, {}); use(target);",
    "load().then(use);",
    "const pending = load(); pending.catch(use).finally(use); use(await pending);",
    "xs.map(f).forEach((result) => result.inspectErr(use));",
    "class Job { #done = load(); async run() { await this.#done; return this.#done; } }",
    "class Job { all = xs.map(f); run() { Object.freeze(this.all); use(this.all); } }",
    "Promise.all([load(), load()]).then(([a, b]) => use(a, b));",
    "load().then((result) => use(result)).catch(use);",
    "class Base { constructor(readonly result: Result<number, A>) {} } class Job extends Base { constructor() { super(f()); } }",
    "type Tree = Tree[]; declare function tree(): Tree; tree();",
    "type Deep<T> = Promise<Deep<T[]>[]>; declare function deep(): Deep<1>; deep();",
    "interface Chain { then(next: (chain: Chain[]) => void): void } declare function chain(): Chain; chain();",
    "const [a, b] = await Promise.all([load(), load()]); use(a, b);",
    "const [a, ...others] = await Promise.all([load(), load()]); use(a, others);",
    "const cache = new Map<string, Result<number, A>>(); if (cache.get(text)) use();",
  ],
  invalid: [
    ...[
      "«f()»;",
      "«Err(text)»;",
      "«load()»;",
      "«await load()»;",
      "«store?.save()»;",
      "«store!.save()»;",
      "«await store?.load()»;",
      "flag && «f()»;",
      "flag || «f()»;",
      "flag ? «f()» : use();",
      "«f()», use();",
      "use(), «f()»;",
      "use((«f()», 1));",
      "for («f()»; flag; ) use();",
      "for (; flag; «f()») use();",
      "«f().map(use)»;",
      "«f().mapErr(use)»;",
      "«f().andThen(g)»;",
      "«f().inspectErr(use)»;",
      "«find().okOr(text)»;",
      "«find().map(f)»;",
      "«Ok(f())»;",
      "«f().match({ Ok: g, Err: g })»;",
      "«(() => f())()»;",
      "«(async () => f())()»;",
      "«f.call(undefined)»;",
      "declare function tag(parts: TemplateStringsArray): Result<1, A>; «tag`x`»;",
      "«xs.map(f)»;",
      "«xs.map((x) => [x, f(x)] as const)»;",
      "«xs.flatMap((x) => [f(x)]).reverse()»;",
      "«[f(), 1]»;",
      "«[...xs.map(f)]»;",
      "«await Promise.all(xs.map(load))»;",
      "«await Promise.all([count(), load()])»;",
      "«await Promise.allSettled([load()])»;",
      "«await Promise.race([load()])»;",
      "«await load().catch(use)»;",
      "«await load().finally(use)»;",
      "«Result.all(xs.map(f))»;",
      "«Result.try(count)»;",
      "class Job { run(): void {} } class Save extends Job { run() { return f(); } } const go = (job: Job) => { if (job instanceof Save) «job.run()»; };",
      "class Job { #done = load(); async run() { this.#done = load(); «await this.#done»; } }",
      "const result = f(); «result.inspect(use)»;",
      "declare const loose: unknown; if (Result.is(loose)) «loose.map(use)»;",
      "declare function pick(a: 1): void; declare function pick(): Result<1, A>; «pick()»;",
      "class Job { run() { «this.step()»; } step() { return f(); } }",
      "declare function lazy(): PromiseLike<Result<1, A>>; «await lazy()»;",
      "declare function maybe(): Result<1, A> | undefined | string; «maybe()»;",
      "function run<E>(step: () => Result<1, E>) { «step()»; }",
      "function run<R extends Result<unknown, unknown>>(step: () => R) { «step()»; }",
      "declare function branded(): Result<1, A> & { id: 1 }; «branded()»;",
      `import type { Outcome } from "./barrel.js"; type Own = Outcome<1, 2>; declare function own(): Own; «own()»;`,
      "type Tree = (Tree | Result<1, A>)[]; declare function tree(): Tree; «tree()»;",
      "const pending = load(); «await pending»;",
      "const result = f(); «result.map(use)»;",
    ].map(voidable("dropped")),
    ...[
      "«f() as unknown»;",
      "«f() as any as number»;",
      "«<unknown>f()»;",
      "«f() satisfies object»;",
      "«JSON.parse(text) as Result<1, A>»;",
    ].map(voidableInParentheses),
    ...["«f().toOption()»;", "«f().errToOption()»;", "«(await load()).toOption().map(use)»;"].map(
      voidable("hidden"),
    ),
    ...[
      "«store?.save()» ?? use();",
      "if («store?.save()») use();",
      "«load()».then(() => use());",
      "«load()».then((_) => use());",
    ].map(reported("dropped")),
    ...[
      "const «[a]» = await Promise.all([load(), load()]); use(a);",
      "Promise.all([load(), load()]).then((«[a]») => use(a));",
      "const «[, b]» = [f(), 1]; use(b);",
    ].map(reported("leftOut")),
    {
      code: "flag ? «f()» : «g()»;",
      errors: [
        { id: "dropped", suggest: { discard: "void f()" } },
        { id: "dropped", suggest: { discard: "void g()" } },
      ],
    },
    {
      code: "«xs.map(f)»;",
      options: [{ allowVoid: false }],
      errors: {
        id: "dropped",
        data: {
          subject: "The Result in this value",
          advice: "Handle it, or return the failure with try$.",
        },
      },
    },
    { code: "«void f()»;", options: [{ allowVoid: false }], errors: "voided" },
    {
      code: fallible("«void f()»;"),
      options: [{ allowVoid: false }],
      errors: { id: "voided", suggest: { propagate: "try$(f())" } },
    },
  ],
});

testRule("must-use-result: callbacks", rule, {
  valid: [
    "use(xs.map((x) => f(x)));",
    "use(xs.map(f));",
    "use(() => f());",
    "use(f);",
    "use([f], flag ? f : g);",
    "function later(): typeof f { return f; }",
    "declare const own: typeof f | undefined; use(xs.map(own ?? f));",
    "xs.forEach((x) => void f(x));",
    "xs.forEach((x) => use(f(x)));",
    "xs.forEach((x) => find(x));",
    "const results: Result<number, A>[] = []; xs.forEach((x) => (results[x] = f(x))); use(results);",
    "xs.forEach(() => { const step = () => { return f(); }; use(step); });",
    "declare function retry<T>(step: () => T): T; use(retry(f), retry(() => f()));",
    "declare function either(step: () => void | Result<number, A>): void; either(f);",
    "setTimeout(use, 0, f);",
    "declare function off(listener: () => void): void; off(f);",
    "const step = (() => f()) satisfies () => void; use(step);",
  ],
  invalid: [
    ...[
      "xs.forEach((x) => «f(x)»);",
      "xs.forEach(function (x) { if (flag) return; return «f(x)»; });",
      "xs.forEach(async (x) => «await load(x)»);",
      "new Set(xs).forEach((x) => «f(x)»);",
      "setTimeout(() => «f()»);",
      "xs.forEach((x) => «f(x).toOption()»);",
      "declare function run<T>(step: () => T): void; run<void>(() => «f()»);",
      "declare function on(...steps: (() => void)[]): void; on(use, () => «f()»);",
      "declare function on(steps: Record<string, () => void>): void; on({ a: () => «f()» });",
      "declare function on(steps: (() => void)[]): void; on([() => «f()»]);",
      "interface Events { done(): void } declare function on<K extends keyof Events>(name: K, step: Events[K]): void; on('done', () => «f()»);",
      "queueMicrotask(() => «f()»);",
      `addEventListener("click", () => «f()»);`,
      "document.body.onclick = () => «f()»;",
      "use(new Promise(() => «f()»));",
      "use(Promise.resolve().finally(() => «f()»));",
      "use(f().inspect(() => «g()»));",
      "const handler: () => void = () => «f()»; use(handler);",
      "declare function on(handlers: { done?(): void }): void; on({ done() { return «f()»; } });",
      "function later(): () => void { return () => «f()»; }",
    ].map(voidable("ignoredByCaller")),
    ...[
      "xs.forEach(«f»);",
      "xs.forEach(flag ? «f» : use);",
      "declare const own: (() => void) | undefined; xs.forEach(own ?? «f»);",
      "const steps: (() => void)[] = [«f»]; use(steps);",
      "function later(): () => void { return «f»; }",
      "xs.forEach(«store!.save»);",
      "xs.forEach(«f.bind(undefined)»);",
      "declare function on(handlers: { f(): void }): void; on({ «f» });",
      "const handler: () => void = «f»; use(handler);",
      "xs.forEach((x): Result<number, A> => «f(x)»);",
      "xs.forEach((x): «Result<void, A>» => { try$(f(x)); return Ok(); });",
    ].map(reported("ignoredByCaller")),
    {
      code: "declare function Button(props: { onClick(): void }): null; use(<Button onClick={«f»} />);",
      filename: "case.tsx",
      errors: "ignoredByCaller",
    },
  ],
});

testRule("must-use-result: variables", rule, {
  valid: [
    "const result = f(); use(result);",
    "const result = f(); if (flag) use(result);",
    "const result = f(); export { result };",
    "const result = f(); use({ result });",
    "const result = f(); void result;",
    "const result = Ok(1);",
    "const option = find();",
    "function run(result: Result<1, A>, other = f()) {}",
    "let result = f(); if (!result.ok) result = f(); use(result);",
    "let result = f(); result = result.map((x) => x + 1); use(result);",
    "let result = f(); if (flag) result = f(); use(result);",
    "let result; if (flag) result = f(); else result = g(); use(result);",
    "let result; do { result = f(); } while (!result.ok);",
    "let result; while (!(result = f()).ok) use();",
    "let result = f(); while (!result.ok) result = f();",
    "let result; for (const x of xs) { result = f(x); if (result.ok) break; } use(result);",
    "let result = f(); try { count(); result = f(); } catch { use(result); } use(result);",
    "let result; try { result = f(); count(); result = g(); use(result); } catch { use(result); }",
    "let result = f(); const show = () => use(result); show(); result = f(); show();",
    "let result: Result<number, A> | undefined; result ??= f(); use(result);",
    "let result: Result<number, A> | undefined; for (const x of xs) result ??= f(x); use(result);",
    "let result; xs.forEach((x) => { result = f(x); }); use(result);",
    "let result: Result<number, A> = Ok(0); result = f(); use(result);",
    "let result = f(); for (const x of xs) result = result.andThen(() => f(x)); use(result);",
    "const { result, ...rest } = { result: f(), id: 1 }; use(rest);",
    "for (const result of xs.map(f)) use(result);",
    "function run() { let result = f(); switch (count()) { case 1: result = f(); break; } return result; }",
  ],
  invalid: [
    {
      code: "const «result» = f();",
      errors: { id: "neverRead", suggest: { discard: [["const result = f()", "void f()"]] } },
    },
    {
      code: fallible("const «_» = f();"),
      errors: {
        id: "neverRead",
        suggest: {
          propagate: [["const _ = f()", "try$(f())"]],
          discard: [["const _ = f()", "void f()"]],
        },
      },
    },
    ...[
      "const «result» = f(); export type R = typeof result;",
      "const «a» = f(), b = 1; use(b);",
      "let result; «result» = await load();",
      "let result = f(); use(result); «result» = f();",
      "const [a, «b»] = await Promise.all([load(), load()]); use(a);",
      "const { «result» } = { result: f() };",
      "for (const «result» of xs.map(f)) use();",

      "function run(result: Result<number, A>) { use(result); «result» = f(); }",
    ].map(reported("neverRead")),
    ...[
      "let «result» = f(); result = f(); use(result);",
      "let «result» = f(); if (flag) result = f(); else result = Ok(1); use(result);",
      "let result; «result» = f(); result = g(); use(result);",
      "let result; for (const x of xs) «result» = f(x); use(result);",
      "let «results» = xs.map(f); results = []; use(results);",
      "async function run() { let «result» = await load(); result = await load(); return result; }",
    ].map(reported("overwritten")),
  ],
});

const suggests = (code, propagate, discard = `void ${marked(code)}`) => ({
  code,
  errors: { id: "dropped", suggest: { propagate, discard } },
});

testRule("must-use-result: suggesting try$", rule, {
  invalid: [
    suggests(fallible("«f()»;"), "try$(f())"),
    suggests(fallible("flag && «f()»;"), "try$(f())"),
    ...["«load()»;", "«await load()»;"].map((body) =>
      suggests(
        `async function run(): Promise<Result<void, A>> { ${body} return Ok(); }`,
        "try$(await load())",
      ),
    ),
    suggests(
      `import { Ok, type Result } from "./barrel.js";
       function run(): Result<void, unknown> { «f()»; return Ok(); }`,
      [
        ["type Result }", "type Result, try$ }"],
        ["f()", "try$(f())"],
      ],
    ),
    suggests(
      `import type { Result } from 'trymark'\nfunction run(): Result<number, unknown> { «g()»; return f() }`,
      [
        ["'trymark'", "'trymark'\nimport { try$ } from 'trymark'"],
        ["g()", "try$(g())"],
      ],
    ),
    suggests(
      `import * as T from "trymark"; function run(): T.Result<number, unknown> { «g()»; return f(); }`,
      "T.try$(g())",
    ),
    suggests(
      `import { try$ as q, type Result } from "trymark"; function run(): Result<number, unknown> { «g()»; return f(); }`,
      "q(g())",
    ),
    // The compiler would refuse a marker in each of these.
    ...[
      fallible("«g()»;"),
      fallible("«load()»;"),
      fallible("«store?.save()»;"),
      fallible("«xs.map(f)»;"),
      fallible("xs.forEach(() => { «f()»; });"),
      fallible("const try$ = 1; «f()»;"),
      "function run() { «f()»; return Ok(); }",
      "function run(): Option<number> { «f()»; return None; }",
      "function* run(): Generator<number, Result<void, A>> { «f()»; return Ok(); }",
      "class Job { constructor() { «f()»; } }",
      "function run(): any { «f()»; }",
    ].map(voidable("dropped")),
  ],
});

const neverthrowLike = [{ additionalTypes: [{ from: "package", package: "other", name: "Err" }] }];

testRule("must-use-result: other types", rule, {
  valid: [
    "/** @mustUse */ class Lock {} use(new Lock(), Lock);",
    "/** @mustUse */ function sum() { return 1; } use(sum());",
    "/** @mustUse */ class Query { where(): this { return this; } } const query = new Query(); use(query.where());",
    "/** @mustUse */ class Base {} class Lock extends Base { constructor() { super(); } }",
    { code: `import "other"; class Err {} new Err();`, options: neverthrowLike },
  ],
  invalid: [
    ...[
      "/** @mustUse */ interface Lock { id: 1 } declare function lock(): Lock; «lock()»;",
      "/** @mustUse */ type Outcome = { a: 1 } | { b: 2 }; declare function go(): Promise<Outcome>; «await go()»;",
      "/** @mustUse */ type Outcome = { a: 1 } | { b: 2 }; declare function go(): Outcome | undefined; «go()»;",
      "/** @mustUse */ class Base {} class Lock extends Base { static take() { return new Lock(); } } «Lock.take()»;",
      "/** @mustUse */ function sum() { return 1; } «sum()»;",
      "/** @mustUse */ const sum = () => 1; «sum()»;",
    ].map(voidable("dropped")),
    voidable("dropped")("/** @mustUse */ class Lock {} «new Lock()»;"),
    ...[neverthrowLike, [{ additionalTypes: ["Result"] }]].map((options) => ({
      ...voidable("dropped")(`import { other } from "other"; «other()»;`),
      options,
    })),
  ],
});
