// The Results that random programs use: ours, neverthrow's, and random home-made ones, whose helpers
// may or may not make the failure that they are given.
import fc from "fast-check";
import { any, choose, often, t } from "../../transformer/lowering/random/grammar.js";

/** Mostly `usual`, and now and then one of `odd`. */
const mostly = (usual, ...odd) =>
  choose(often(odd.length * 4, any(usual)), ...odd.map((it) => any(it)));

const ours = any({
  name: "trymark",
  source: `import { Err, Ok, type Result } from "trymark";
const succeed = Ok;
const broken = <E>(error: E) => Err(error);`,
  tests: ["!§.ok", "§.isErr()", "!§.isOk()", "§.ok === false"],
  failures: ["Err(¤)"],
  reads: ["§.value"],
  ok: "Ok",
});

const neverthrow = any({
  name: "neverthrow",
  source: `import { err, errAsync, ok, okAsync, ResultAsync, safeTry, type Result } from "neverthrow";
const succeed = ok;
const broken = <E>(error: E) => err(error);
export const noted = <E>(error: E) => (log("noted"), err(error));`,
  tests: ["§.isErr()", "!§.isOk()"],
  failures: ["err(¤)", "err(¤)", "err(¤)", "noted(¤)"],
  reads: ["§.value", "§.value", "§._unsafeUnwrap()"],
  ok: "ok",
});

/** What a helper stores as the error. */
const stored = mostly("error", '"hidden" as never', "[error] as never", "(log(error), error)");

/** The other fields of a failure: their types, their values in a step, and in a helper. */
const extras = choose(
  often(4, any(["", "", ""])),
  any(["kind: 'failure'", "kind: 'failure'", "kind: 'failure'"]),
  any(["code: 500", "code: 500", "code: CODE"]),
  any(["code: 404 | 500", "code: flip() ? 404 : 500", "code: 500"]),
  any(["code: number", "code: 404", "code: 500"]),
  any(["hint?: string", "hint: 'retry'", ""]),
  any(["value?: never", "", ""]),
);

const helperForms = [
  (name, made) => `export function ${name}<E>(error: E): Result<never, E> { return ${made}; }`,
  (name, made) => `export const ${name} = <E>(error: E): Result<never, E> => (${made});`,
  (
    name,
    made,
  ) => `const make_${name} = { it<E>(error: E): Result<never, E> { const made: Result<never, E> = ${made}; return made; } };
export const ${name} = <E>(error: E) => make_${name}.it(error);`,
  (name, made) => `export let ${name} = <E>(error: E): Result<never, E> => (${made});
${name} = (error) => (log("replaced"), broken(error));`,
];
const helper = (name, made) =>
  fc
    .tuple(any(0, 0, 0, 1, 1, 1, 2, 2, 3), made)
    .map(([form, text]) => helperForms[form](name, text));

// `ID` keeps the types of two files apart, as they would be in two projects.
const union = extras.chain(([type, inStep, inHelper]) =>
  fc.record({
    name: any("union"),
    source: t`export type Result<T, E> = { ok: true; value: T; id?: ID } | { ok: false; error: E; ${any(type)} };
export const CODE = 500;
const succeed = <T>(value: T): Result<T, never> => ${mostly("({ ok: true, value })", "(value === undefined ? JSON.parse('{\"ok\":true}') : { ok: true, value })", "({ ok: true, value })")};
const broken = <E>(error: E): Result<never, E> => ({ ok: false, error, ${any(inStep)} });
${helper("fail", t`{ ok: false, error: ${stored}, ${any(inHelper)} }`)}
${helper("wrap", t`{ ok: false, error: ${stored}, ${any(inHelper)} }`)}
export function isErr<T, E>(r: Result<T, E>): r is Result<T, E> & { ok: false } { return ${mostly("!r.ok", "!r.ok || !r.value", "r.ok === false", "(log(), !r.ok)")}; }`,
    tests: any(["!§.ok", "§.ok === false", "isErr(§)"]),
    failures: any(["fail(¤)", "wrap(¤)", `{ ok: false, error: ¤, ${inHelper} }`]),
    reads: any(["§.value"]),
    ok: any("succeed"),
  }),
);

const twoClasses = fc.record({
  name: any("classes"),
  source: t`export class Success<T> {
  ${mostly("constructor(public value: T) {}", "constructor(private held: T) {} get value() { log('read'); return this.held; }", "constructor(private held: T) {} get value() { return this.held; }")}
  id(): ID { return ID; }
  isOk(): this is Success<T> { return true; }
  isErr(): this is Failure<never> { return ${mostly("false", "!this.value", "!this.isOk()", "this instanceof Failure")}; }
  unwrap(): T { return ${mostly("this.value", "(this.value ?? 7) as T")}; }
}
export class Failure<E> {
  ${mostly("", "readonly kind = 'failure';", "readonly at = log('made');")}
  readonly error: E;
  constructor(error: E) { this.error = ${stored}; }
  isOk(): this is Success<never> { return false; }
  isErr(): this is Failure<E> { return true; }
  mapErr<F>(f: (error: E) => F) { return ${mostly("new Failure(f(this.error))", "new Failure([f(this.error)] as F)", "(log('mapErr'), new Failure(f(this.error)))")}; }
}
export class Fatal<E> extends Failure<E> {}
export type Result<T, E> = Success<T> | Failure<E>;
const succeed = <T>(value: T): Result<T, never> => new Success(value);
const broken = <E>(error: E): Result<never, E> => new Failure(error);
${helper("fail", t`new ${mostly("Failure", "Fatal")}(${stored})`)}`,
  tests: any(["§.isErr()", "!§.isOk()"]),
  failures: any(["fail(¤)", "new Failure(¤)"]),
  reads: any(["§.value", "§.value", "§.unwrap()"]),
  ok: any("succeed"),
});

const oneClass = fc.record({
  name: any("class"),
  source: t`export class Result<T, E> {
  constructor(private readonly good: boolean, public value: T, readonly error: E) {}
  id(): ID { return ID; }
  isOk(): boolean { return ${any("this.good", "this.good === true", "this.good && !!this.value")}; }
  isErr(): boolean { return ${any("!this.good", "!this.isOk()", "this.good !== true")}; }
}
const succeed = <T>(value: T) => new Result(true, value, undefined as never);
const broken = <E>(error: E) => new Result(false, "partial" as never, error);
${helper("fail", t`new Result(false, undefined as never, ${stored})`)}`,
  tests: any(["§.isErr()", "!§.isOk()"]),
  failures: any(["§ as never", "§ as never", "fail(¤)"]),
  reads: any(["§.value"]),
  ok: any("succeed"),
});

/** In a test, a read or a failure, § is the Result and ¤ the error. */
export const libraries = choose(
  often(2, ours),
  often(4, neverthrow),
  often(3, union),
  often(2, twoClasses),
  oneClass,
);

const spellings = [
  ["success", "data"],
  ["ok", "value"],
  ["ok", "data"],
  ["success", "value"],
];

/** A file that uses a union, which is written with `ok` and `value`, under the names that `id` picks. */
export function respelled(text, id) {
  const [flag, field] = spellings[id % spellings.length];
  return text.replaceAll(/\bok\b/g, flag).replaceAll(/\bvalue\b/g, field);
}
