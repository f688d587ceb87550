import rule from "../../../eslint-plugin/rules/must-use-result.js";
import { onNeverthrow, testRule } from "../rule-tester.js";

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
  files: {
    "jobs.ts":
      "export class Job { run(): void {} } export class Save extends Job { run() { return f(); } }",
  },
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
    "const jobs = new Set([load()]); await Promise.race(jobs); use(jobs);",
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
      "«f().mapErr(String)»;",
      "«f().andThen(g)»;",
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
      `import { Job, Save } from "./jobs.js"; const go = (job: Job) => { if (job instanceof Save) «job.run()»; };`,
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
      "const steps: Record<string, () => void> = { a() { return «f()»; } }; use(steps);",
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
      "var «result» = f(); var result = f(); use(result);",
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
      fallible("«f().map(f)»;"),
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
    "/** @mustUse */ interface Lock extends Disposable {} declare function lock(): Lock; { using held = lock(); }",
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
    ...[{ from: "file", name: "Lease" }, "/^Lea/"].map((specifier) => ({
      ...voidable("dropped")("class Lease {} «new Lease()»;"),
      options: [{ additionalTypes: [specifier] }],
    })),
    {
      ...voidable("dropped")("«new AbortController()»;"),
      options: [{ additionalTypes: [{ from: "lib", name: "AbortController" }] }],
    },
    {
      ...voidable("dropped")("«new Set(xs)»;"),
      options: [{ additionalTypes: [{ from: "lib", name: "Set" }] }],
    },
    ...[neverthrowLike, [{ additionalTypes: ["Result"] }]].map((options) => ({
      ...voidable("dropped")(`import { other } from "other"; «other()»;`),
      options,
    })),
  ],
});

testRule("must-use-result: handled chains", rule, {
  valid: [
    "f().mapErr(use);",
    "f().map(use).mapErr(() => use(500));",
    "f().mapErr((error) => { use(error); }).map(use).inspect(use);",
    "f().inspectErr(use);",
    "store?.save().mapErr(use);",
    "(await load()).mapErr(use);",
    "const done = f().mapErr(use);",
    "xs.forEach((x) => f(x).mapErr(use));",
    "xs.forEach((x): Result<number, void> => f(x).mapErr(use));",
    "xs.map((x) => f(x).mapErr(use));",
    "await load().then((result) => result.mapErr(use));",
    "await Promise.all(xs.map(async (x) => { if (x) return (await load(x)).mapErr(use); return f().inspectErr(use); }));",
  ],
  invalid: [
    "declare function silent(): Result<1, void>; «silent()»;",
    "declare function silent(): Result<1, void>; «f().mapErr(use).andThen(silent)»;",
    "«f().inspectErr(use).andThen(g)»;",
    "«f().mapErr(async (error) => use(error))»;",
    "«f().mapErr((error) => (flag ? error : undefined))»;",
    "«f().map(g).mapErr(use)»;",
    "«xs.map((x) => { if (x) return f(x); return f().mapErr(use); })»;",
    "«xs.map((x): Result<number, unknown> => f(try$(g(x))).mapErr(use))»;",
    "«await Promise.all([f().mapErr(use), load()])»;",
  ].map(voidable("dropped")),
});

const advised = (id, code, advice, subject = "The Result in this value") => ({
  code,
  errors: { id, data: { subject, advice } },
});
const register = "declare function register(): { id: string; mail: Result<void, A> };";

testRule("must-use-result: a Result inside another value", rule, {
  valid: [
    "if (f().andThen(g).ok) use();",
    "if (f().map(g).flatten().ok) use();",
    "if (f().map(g).andThen((inner) => inner).ok) use();",
    "if (f().map(g).inspect((inner) => use(inner)).ok) use();",
    "use(f().map(g).map(use), f().map(g).match({ Ok: (inner) => inner.ok, Err: use }));",
    "if (find().map(f).transpose().ok) use();",
    "if (f().map(Ok).ok) use();",
    "const r = f().map(g); if (r.ok) use(r.value);",
    "const r = f().map(g); if (r.ok) use(r);",
    "const r = f().map(g); if (r.ok) { const { value } = r; use(value); }",
    "export const r = f().map(g); if (r.ok) use();",
    "const run = (r: Result<Result<1, A>, B>) => r.ok; use(run);",
    "const cache = new Map([[1, f().map(g)]]); use(cache.get(1)?.ok);",
    "declare function peek(): Option<Result<1, A>>; if (peek().isSome()) use();",
    "function run(): Result<Result<string, B>, A> { return f().map(g); }",
    "function run(): Result<Result<string, B> | 0, A> { return f().map((x) => (x ? g(x) : 0)); }",
    "function run() { return f().map(g); }",
    "declare function retry<T>(step: () => Result<T, A>): T; use(retry(() => f().map(g)));",
    "declare function log<R extends Result<unknown, unknown>>(step: () => R): R; use(log(() => f().map(g)));",
    'import { Option, Result } from "trymark"; use(Result.all(Option.filterMap(xs, () => find().map(f))));',
    "declare function on<T>(step: () => Result<T, A>, done: (value: T) => void): void; on(() => Ok(g()), use);",
    "function run(inner: Result<1, A>): Result<unknown, A> { use(inner); return Ok(inner); }",
    "use(load().then((r) => r.map(g)).then((r) => r.ok && r.value.ok));",
    "export let last: unknown; function run(): Result<unknown, A> { last = f().map(g); return Ok(); }",
    "const { value } = Ok(g()); use(value);",
    "function run(): Result<string, A | B> { return Ok(try$(try$(f().map(g)))); }",
    "use(xs.map(f).filter((result) => result.ok).length);",
    "const results = xs.map(f); use(results.length, results);",
    "const pending = xs.map(load); use((await Promise.all(pending)).length, pending);",
    "const results = xs.map(f); results.forEach((_, at) => use(results[at]));",
    "use(xs.map((x) => f(x).mapErr(use)).length);",
    "const [values, errors] = Result.partition(xs.map(f)); use(values, errors);",
    `${register} use(register().id);`,
    "const rows = [{ result: f() }]; rows.pop();",
    "const state = { result: f() }; declare function check<T>(value: T): T; check(state);",
    "declare function refetch(): Promise<{ data: Result<1, A>; again: () => void }>; await refetch();",
    "class Job { last = f(); start() { return this; } } new Job().start();",
    "interface Tree { left: Tree; all: Tree[] } declare function tree(): Tree; tree();",
  ],
  invalid: [
    advised("lostInside", "if (f().«map»(g).ok) use();", "Use andThen in place of map."),
    advised("lostInside", "use(xs.«map»(f).length);", "Take it out, and handle it."),
    ...[
      "use(f().«map»(g).isErr());",
      "use(f().«map»(g).mapErr(String).context(text).isOk());",
      "use(f().«map»(g).map(() => true));",
      "use(f().«map»(g).andThen((_) => f()));",
      "use(f().«map»(g).map(count));",
      "use(f().«map»(g).mapOr(0, () => 1));",
      "use(f().«map»(g).match({ Ok: () => 1, Err: use }));",
      "use(f().«map»(g).toOption().isSome());",
      "use(f().«map»(() => xs.map(g)).ok);",
      "use(f().«map»(load).ok);",
      "use(find().«map»(f).isSome());",
      "use(Result.«try»(f).ok);",
      "use((await Result.«tryAsync»(load)).ok);",
      "use((flag ? f().«map»(g) : Ok(1)).ok);",
      "declare function both(): Promise<Result<Result<1, A>, B>>; use((await «both»()).ok);",
      "const r = f().«map»(g); if (r.ok) use(); else use(r.error);",
      "const { ok } = f().«map»(g); use(ok);",
      "let r; r = f().«map»(g); use(r.ok);",
      "use(load().«then»((r) => r.map(g)).then((r) => r.ok));",
      "function run(): Result<unknown, A> { return «Ok»(g()); }",
      "declare function answer<T>(step: () => Promise<Result<T, A>>): void; answer(async () => «Ok»(await load()));",
      "declare function answer<T>(step: () => Result<T, A>): void; answer(() => f().«map»(g));",
      "const r = f().«map»(g); const s = r.mapErr(String); use(s.ok);",
      "function run(): Result<void, A> { const r = f().«map»(g); if (!r.ok) return r; return Ok(); }",
      "function run(): Result<unknown, A> { return f().«map»(g); }",
      "const run = () => f().«map»((x) => (x < 0 ? Err(text) : x)); use(run);",
      "const run = () => f().«map»(g).mapErr(use); use(run);",
      "use((await Promise.«all»(xs.map(load))).length);",
      "const results = await Promise.«all»([load(), load()]); use(results.length);",
      "xs.«map»(f).forEach(() => use());",
    ].map(reported("lostInside")),
    ...[
      "«Result.partition(xs.map(f))»;",
      "const results = xs.map(f); «Result.partition(results)»;",
      `${register} «register()»;`,
      `${register} «xs.map(register)»;`,
      `${register} «await Promise.all(xs.map(async () => register()))»;`,
      "declare function sync(): Promise<{ report: { steps: Result<1, A>[] } } | undefined>; «await sync()»;",
      "declare function checkAll(): Record<string, Result<1, A>>; «checkAll()»;",
      fallible(`const run = () => f().map((id) => ({ id, mail: f() })); «try$(run())»;`),
    ].map(voidable("dropped")),
    voidable("ignoredByCaller")(`${register} xs.forEach(() => «register()»);`),
  ],
});

const write = "declare function write(input?: unknown): Promise<void>;";
const withWrite = (body) =>
  `${write} async function run(): Promise<Result<unknown, unknown>> { ${body} return Ok(); }`;

testRule("must-use-result: a promise inside a Result", rule, {
  valid: [
    "await try$(Result.try(write));",
    "const pending = try$(f().map(write)); await pending;",
    "void try$(f().map(write));",
    "try$(await Result.tryAsync(write));",
    "const r = f().map(write); if (r.ok) await r.value;",
    "write();",
    "const later = () => f().map(write); use(later);",
    "const later = (): Result<Promise<void>, unknown> => Result.try(write); use(later);",
    "interface Reply { then(done: () => void): void } use(f().map(() => ({}) as Reply).ok);",
    "const take = (): Option<Promise<void>> => None; take();",
  ].map(withWrite),
  invalid: [
    advised(
      "unawaited",
      withWrite("use(Result.«try»(write).ok);"),
      "Use Result.tryAsync, and await it.",
    ),
    advised("unawaited", withWrite("use(f().«map»(write).ok);"), "Take it out, and await it."),
    ...[
      "«try$(Result.try(() => write(1)))»;",
      "«try$(f().map(async (x) => { await write(x); }))»;",
      "const «pending» = try$(Result.try(write));",
      "«Result.try(write).unwrapOr(undefined)»;",
      "«f().map(write).mapErr(use)»;",
      "«find().map(write)»;",
      "use(f().«map»(() => xs.map(write)).isOk());",
      "const r = await Result.«try»(async () => write()); if (!r.ok) return r;",
      "if (flag) return Result.«try»(write);",
      "if (flag) return «Ok»(write());",
      "const later = () => Result.«try»(write, String); use(later);",
    ].map((body) => reported("unawaited")(withWrite(body))),
  ],
});

const background = "declare function background(job: () => Promise<unknown>): void;";
const defined = `import { defineErrors, Err } from "trymark";
  const Db = defineErrors("Db", { Down: "down", Full: (_: { size: number }) => "full" });`;

testRule("must-use-result: other ways to lose a failure", rule, {
  valid: [
    `${background} background(() => load());`,
    `${defined} use(Err(Db.Down())); const log = <E>(error: E) => error; log(Db.Down());`,
    "function run() { try { return count(); } finally { if (flag) return 0; } }",
    "function run() { try { return f(); } finally { for (const x of xs) if (x) break; use(() => { return 1; }); } }",
  ],
  invalid: [
    ...[
      reported("ignoredByCaller")(`${background} background(() => «load()»);`),
      reported("ignoredByCaller")("const job: { run(): unknown } = { run: «f» };"),
    ].map((test) => ({ ...test, options: [{ trustUnknown: false }] })),
    ...["if (flag) «Db.Down()»;", "flag && «Db.Full({ size: 1 })»;"].map((body) =>
      reported("unusedError")(defined + body),
    ),
    ...[
      fallible("try { try$(f()); } finally { if (flag) «return Ok();» }"),
      fallible("try { const r = f(); if (!r.ok) return r; } finally { if (flag) «return Ok();» }"),
      fallible(
        "for (const x of xs) try { try$(f(x)); } finally { switch (x) { case 1: «continue;» } }",
      ),
    ].map(reported("overridden")),
  ],
});

const port = "interface Port { flush(): void; close?(): void | Promise<void> }";
const disk = `${port} class Disk { flush() { return f(); } }`;

testRule("must-use-result: void members", rule, {
  valid: [
    `${port} class Disk implements Port { flush() { f().mapErr(use); } other() { return f(); } }`,
    `${port} class Disk implements Port { flush() { return Ok(1); } static close() { return f(); } }`,
    "interface Port { flush(): Result<number, A> } class Disk implements Port { flush() { return f(); } }",
    "interface Port { flush(): void | Result<number, A> } class Disk implements Port { flush() { return f(); } }",
    `${disk} declare function keep<T extends Port>(port: T): T; use(keep(new Disk()), new Disk());`,
    `${disk} declare function connect(disk: Disk | Port): void; connect(new Disk());`,
  ],
  invalid: [
    {
      code: `${port} class Disk implements Port { «flush»() { return f(); } } const port: Port = new Disk();`,
      errors: { id: "voidMember", data: { member: "Port.flush", name: "Result" } },
    },
    ...[
      `${port} class Disk implements Port { «flush» = () => f(); }`,
      `${port} class Disk implements Port { async «flush»() { return load(); } }`,
      `${port} interface Wide extends Port {} use(class implements Wide { «flush»() { return f(); } });`,
      "abstract class Job { abstract run(): void } class Save extends Job { «run»() { return f(); } }",
      "class Lock implements Disposable { [«Symbol.dispose»]() { return f(); } }",
      `${disk} const port: Port = «new Disk()»;`,
      `${disk} declare function connect(port?: Port): void; const disk = new Disk(); connect(«disk»);`,
      `${disk} class App { constructor(readonly port: Port) {} } use(new App(«new Disk()»));`,
      `${disk} const open = (): Port => «new Disk()»;`,
      `${disk} class App { port: Port = «new Disk()»; }`,
      `${port} const open = () => ({ flush: () => f() }); const ports: Port[] = [«open()»];`,
    ].map(reported("voidMember")),
  ],
});

testRule("must-use-result on neverthrow", rule, {
  ...onNeverthrow,
  valid: [
    "ok(1); await okAsync(1).map(use);",
    "await load().orElse(() => okAsync(0));",
    "await load().map(use).mapErr(use);",
    "await load().mapErr(async (error) => use(error));",
    "await load().orTee(use);",
    "await load().match(use, use); await load().unwrapOr(0);",
    "declare function route(handler: () => void): void; route(() => load().map(use).mapErr(() => use(500)));",
    "await Promise.all(xs.map((x) => load(x).mapErr(use)));",
    "use(load().andThrough(load), load().andTee(use), load().andTee(() => load().mapErr(use)));",
    "use(load().map(async () => 1).map(() => true));",
    "const r = f(); r.andTee(use); use(r);",
    "use(safeTry(function* () { yield* f(); return ok(1); }));",
  ],
  invalid: [
    {
      code: "«load()»;",
      errors: {
        id: "dropped",
        data: {
          subject: "This Result",
          advice: "Handle it, or return it; `void` discards it on purpose.",
        },
        suggest: { discard: "void load()" },
      },
    },
    ...[
      "«f()»;",
      "«await load()»;",
      "«await load().andTee(use)»;",
      "«Result.combine(xs.map(f))»;",
      "«await Promise.all(xs.map(load))»;",
      // Nothing shows that this project compiles try$.
      "function run(): Result<number, A> { «f()»; return ok(1); }",
    ].map(voidable("dropped")),
    voidableInParentheses("use(safeTry(function* () { «yield* f().map(g)»; return ok(1); }));"),
    advised(
      "ignoredByCaller",
      "use(load().andTee(() => «load()»));",
      "Use andThrough, or handle it in the callback.",
      "This Result",
    ),
    ...["use(f().andTee(«g»));", "use(load().orTee(async () => «g()»));"].map(
      reported("ignoredByCaller"),
    ),
    advised(
      "lostInside",
      "use(load().«map»(() => load()).map(() => true));",
      "Use andThen in place of map.",
    ),
    advised("lostInside", "use(f().«map»(load).isOk());", "Use asyncAndThen in place of map."),
    advised("unawaited", `${write} use(f().«map»(write).isOk());`, "Use asyncMap in place of map."),
    reported("unawaited")(
      `${write} use(safeTry(function* () { «yield* f().map(write)»; return ok(1); }));`,
    ),
    ...[
      "export const run = () => load().«map»((n) => (n < 0 ? errAsync(text) : undefined)).mapErr(use);",
      "export const run = () => load().«map»((n) => (n < 0 ? err(text) : n));",
      "use(await load().«map»(g).match(() => 1, use));",
      "const r = await load().«map»(g); if (r.isErr()) use(r.error);",
    ].map(reported("lostInside")),
  ],
});

const withInterop = (body) => `import { ok, type Result } from "neverthrow";
  import { try$ } from "trymark/interop";
  import type { A } from "./errors.js";
  import { f, g, load } from "./neverthrow.js";
  async function run(): Promise<Result<void, A>> { ${body} return ok(); }`;

testRule("must-use-result on neverthrow, in a file that has try$", rule, {
  ...onNeverthrow,
  invalid: [
    suggests(withInterop("«f()»;"), "try$(f())"),
    suggests(withInterop("«load()»;"), "try$(await load())"),
    voidable("dropped")(withInterop("«g()»;")),
    reported("unawaited")(withInterop("«try$(f().map(async () => 1))»;")),
  ],
});

const server = `
  interface Reply { code(status: number): this; type(name: string): this; send(body?: unknown): this }
  declare const reply: Reply;
  declare function route(handler: () => void): void;`;

testRule("must-use-result: a chain that answers the client", rule, {
  ...onNeverthrow,
  valid: [
    "route(() => load().map((n) => reply.send(n)).mapErr((error) => reply.code(500).send(error)));",
    "await load().mapErr((error) => { use(error); return flag ? reply.send() : use(); });",
    "load().mapErr(() => reply.send().code(500));",
    "const fail = () => reply.code(500).send(); f().mapErr(fail).map(use);",
    "const answer = async () => load().mapErr(() => reply.send()); route(async () => answer()); route(answer);",
  ].map((code) => server + code),
  invalid: [
    ...[
      "«load().mapErr((error) => new Wrapped(error))»;",
      "«load().mapErr(() => new Response(text))»;",
      "«load().mapErr(() => reply.code(500))»;",
      "«load().mapErr(() => reply.code(500).type(text))»;",
      "const host = { reply: () => reply }; «load().mapErr(() => host.reply().code(500))»;",
      "«load().mapErr(() => reply.code(500)).map(use)»;",
      "«load().mapErr(() => (flag ? reply.code(500) : reply.send()))»;",
      "«load().mapErr((error) => (flag ? reply.send() : error))»;",
      "«load().mapErr(() => reply.send()).andThen(g)»;",
      "«f().map(g).mapErr(() => reply.send())»;",
      "class Refusal extends Error { code() {} send() {} } «f().mapErr(() => new Refusal())»;",
    ].map((code) => voidable("dropped")(server + code)),
    voidable("ignoredByCaller")(`${server} route(() => «load().mapErr(() => reply.code(500))»);`),
  ],
});

const lookUp = (body) => `declare function byToken(): Result<Option<number>, A>; ${fallible(body)}`;
const registered = (body) =>
  `declare function register(): Result<{ id: string; mail: Result<void, A> }, A>; ${fallible(body)}`;
const settled = "const all = await Promise.«allSettled»(xs.map(load));";
const saveAll = "declare function saveAll(): Promise<Map<string, Result<void, A>>>;";

testRule("must-use-result: Options, fields, outcomes and collections", rule, {
  valid: [
    lookUp("use(try$(byToken())); void try$(byToken());"),
    lookUp("const found = byToken(); try$(found); use(found);"),
    "function run(): Option<number> { try$(find()); return None; }",
    `${register} const { id, mail } = register(); use(id, mail);`,
    `${register} const { id, ...rest } = register(); use(id, rest);`,
    `${register} const user = register(); const { id } = user; use(id);`,
    `${register} const getUser = register; const { id } = getUser(); use(id);`,
    registered("const getUser = register; const { id } = try$(getUser()); use(id);"),
    registered("const user = register(); const { id } = try$(user); use(id, user);"),
    "await Promise.all(xs.map((x) => load(x).then((result) => result.inspectErr(use))));",
    "declare function start(): { id: string; first: Result<1, A>; stop(): void }; const { id } = start(); use(id);",
    ...[
      "use(all);",
      "use(all.filter((it) => it.status === 'fulfilled'));",
      "use(all.filter((it) => it.status === 'rejected' || !it.value.ok).length);",
      "for (const it of all) if (it.status === 'fulfilled') use(it);",
      "use(all.some((it) => it.status === 'rejected'), all[0]);",
      "for (const [at, it] of all.entries()) if (it.status === 'fulfilled') use(at, it.value);",
      "for (const [...entry] of all.entries()) use(entry, all[0].status);",
    ].map((code) => settled.replace(/[«»]/g, "") + code),
    "const jobs = xs.map(load); const all = await Promise.allSettled(jobs); use(all.map((it) => it.status), jobs);",
    "const all = await Promise.allSettled(xs.map(async (x) => x)); use(all.map((it) => it.status));",
    "let cache = new Map<string, Result<number, A>>(); cache = new Map(); use(cache);",
    "const all = new Set([f()]); all.add(f()); xs.forEach(() => all.add(f()));",
    "const cache = new Map([[1, f()]]); const remember = () => cache.set(2, f()); remember();",
    "const cache = new Map([[1, f()]]); function clear() { const all = cache; all.clear(); return all; } clear();",
    "const cache = new Map([[1, f()]]); function warm() { return cache; } warm();",
  ],
  invalid: [
    ...[
      lookUp("«try$(byToken())»;"),
      lookUp("«byToken()»;"),
      // A marker would return past the clean-up.
      fallible("const rollback = use; try { «f()»; } catch { rollback(); }"),
      "«new Set(xs.map(f))»;",
      "«new Map(xs.map((x) => [x, f(x)]))»;",
      "function saveAll() { const all = new Set(xs.map(f)); return all; } «saveAll()»;",
      `${saveAll} «await saveAll()»;`,
    ].map(voidable("dropped")),
    ...[
      `${register} const «{ id }» = register(); use(id);`,
      `${register} const later = async () => register(); let id; («{ id }» = await later()); use(id);`,
      registered("const «{ id }» = try$(register()); use(id);"),
    ].map(reported("leftOut")),
    ...[
      `${settled} for (const [at, it] of all.entries()) if (it.status === "rejected") use(at);`,
      `${settled} use(xs.filter((_, at) => all[at].status === "rejected"));`,
      `${settled} const first = all[0]; use(first.status);`,
      `${settled} use(all.filter((it) => it.status === "rejected"), all.length);`,
      `${settled} use(all.filter(({ status }) => status === "fulfilled").length);`,
      `${settled} for (const it of all) if (it.status === "rejected") use(it.reason);`,
      "const [first] = await Promise.«allSettled»([load()]); use(first.status);",
      "use(Promise.«allSettled»([load()]).then((all) => all.every((it) => it.status === 'fulfilled')));",
    ].map(reported("lostInside")),
  ],
});
