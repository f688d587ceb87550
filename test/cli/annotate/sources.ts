// A project that `trymark annotate` must complete. «…» marks what it must add.

const head = `import { Err, Ok, Result, try$ } from "trymark";\nexport { Err, Result };\n`;
const steps = `${head}import { parse, read } from "./steps.js";\nexport { parse, read };\n`;

export const sources = {
  "errors.ts": `export interface Io { kind: "io" }\nexport class Busy { readonly busy = true }\n`,
  "steps.ts": `
import type { Option, Result } from "trymark";
import type { Busy, Io } from "./errors.js";
export declare function read(path: string): Result<string, "missing">;
export declare function parse(text: string): Result<number, "bad">;
export declare function lock(): Promise<Result<void, Busy | Io>>;
export declare function find(): Option<number>;
`,

  // Each file comes before its callees.
  "a-top.ts": `
import { Ok, try$«, type Result» } from "trymark";
import * as middle from "./b-middle.js";«
import type { Busy, Io } from "./errors.js";»
export async function top()«: Promise<Result<string[], "bad" | "missing" | "negative" | Busy | Io>>» {
  return Ok([String(try$(await middle.locked()))]);
}
`,
  "b-middle.ts": `
import { Ok, try$«, type Result» } from "trymark";
import checked from "./c-bottom.js";
import { lock } from "./steps.js";«
import type { Busy, Io } from "./errors.js";»
export const locked = async ()«: Promise<Result<number, "bad" | "missing" | "negative" | Busy | Io>>» => {
  try$(await lock());
  return Ok(try$(doubled()));
};
// It has no marker, so TypeScript infers its type.
const doubled = () => checked().map((n) => n * 2);
`,
  "c-bottom.ts": `${steps}
export default function ()«: Result<number, "bad" | "missing" | "negative">» {
  const n = try$(load("a"));
  return n < 0 ? Err("negative") : Ok(n);
}
function load(path: string)«: Result<number, "bad" | "missing">» {
  return parse(try$(read(path)));
}
`,

  "needless.ts": `${steps}
export const fits = (text: string) => (text ? parse(text) : Ok(try$(parse("1"))));
export const typed: () => Result<number, "bad"> = () => Ok(try$(parse("1")));
export const written = (): Result<number, "bad" | "more"> => Ok(try$(parse("1")));
export const cannotFail = () => Ok(try$(Ok(1)));
declare function traced<T, E>(run: () => Result<T, E>): Result<T, E>;
export const expected: Result<number, "bad"> = traced(() => Ok(try$(parse("1"))));
// @ts-expect-error: left as it is on purpose.
export const silenced = () => Ok(try$(parse("1")));
`,

  "converted.ts": `${steps}
const inner = ()«: Result<string, "missing">» => Ok(try$(read("a")));
export const wrapped = ()«: Result<string, { readonly cause: "missing" }>» =>
  Ok(try$(inner().mapErr((cause) => ({ cause }))));
export const replaced = ()«: Result<string, "other">» => Ok(try$(inner(), () => "other"));
export const recovered = () => Ok(try$(inner().orElse(() => Ok(""))));
`,

  "callbacks.ts": `${steps}
export function all(paths: string[])«: Result<number[][], "bad" | "missing">» {
  const rows = paths.map(«(»path«): Result<number[], "bad" | "missing">» => {
    const words = try$(read(path)).split(" ");
    return Ok(try$(Result.all(words.map((word)«: Result<number, "bad">» => Ok(try$(parse(word)) + 1)))));
  });
  return Ok(try$(Result.all(rows)));
}
const chained = () => parse("1").andThen((n)«: Result<string, "missing">» => Ok(try$(read(String(n)))));
export const afterChain = ()«: Result<number, "bad" | "missing">» => Ok(try$(chained()).length);
declare function logged<A extends unknown[], R>(run: (...args: A) => R): (...args: A) => R;
const wrapped = logged((text: string)«: Result<number, "bad">» => Ok(try$(parse(text))));
export const afterWrapper = ()«: Result<number, "bad">» => Ok(try$(wrapped("1")));
`,

  "members.ts": `${steps}
export const viaParameter = (service: Service<boolean>)«: Result<boolean, "bad" | "missing">» =>
  Ok(try$(service.outer()));
export const viaGetter = (service: Service<1>)«: Result<number, "bad">» => Ok(try$(service.size));
export class Service<T> {
  constructor(readonly item: T) {}
  outer()«: Result<T, "bad" | "missing">» {
    [1].map((n) => this.arrow(n.toFixed().length));
    try$(this.#inner());
    return Ok(this.item);
  }
  #inner()«: Result<number, "bad" | "missing">» { return Ok(try$(this.arrow(try$(Service.make())))); }
  arrow = (n: number)«: Result<number, "missing">» => Ok(try$(read("a")).length + n);
  static make()«: Result<number, "bad">» { return Ok(try$(parse("1"))); }
  get size()«: Result<number, "bad">» { return Ok(try$(parse("1"))); }
}
export const viaFactory = (store: ReturnType<typeof makeStore>)«: Result<number, "bad" | "missing">» =>
  Ok(try$(store.first()));
export function makeStore() {
  function second()«: Result<number, "bad" | "missing">» { return Ok(try$(third(try$(read("a"))))); }
  function third(text: string)«: Result<number, "bad">» { return Ok(try$(parse(text))); }
  return { first()«: Result<number, "bad" | "missing">» { return Ok(try$(second())); } };
}
export const viaDelegate = (front: ReturnType<typeof makeFront>)«: Result<number, "bad">» => Ok(try$(front.get()));
const makeFront = () => ({ get: () => behind() });
const behind = ()«: Result<number, "bad">» => Ok(try$(parse("1")));
export const viaPattern = ({ late }: typeof tools)«: Result<number, "bad" | "missing">» =>
  Ok(try$(parse("1")) + try$(late()));
const tools = { late: ()«: Result<number, "missing">» => Ok(try$(read("a")).length) };
export const useGeneric = ()«: Result<[number, number], "bad" | "missing">» => Ok(try$(pair(parse("1"))));
function pair<T, E>(result: Result<T, E>)«: Result<[T, T], "missing" | E>» {
  try$(read("a"));
  return Ok<[T, T]>([try$(result), try$(result)]);
}
`,

  "recursion.ts": `${steps}
export function depth(path: string)«: Result<number, "missing">» {
  const next = try$(read(path));
  return next ? Ok(try$(depth(next)) + 1) : Ok(0);
}
export function length(path: string)«: Result<number, "missing">» {
  return Ok(1 + (path ? try$(length(try$(read(path)))) : 0));
}
export function visit(path: string)«: Result<void, "bad" | "missing">» {
  for (const child of try$(read(path))) try$(visitChild(child));
  return Ok();
}
function visitChild(name: string)«: Result<void, "bad" | "missing">» {
  try$(parse(name));
  try$(visit(name));
  return Ok();
}
// The converter keeps one function's errors from the other.
export function ping(n: number)«: Result<string, "missing" | "pong failed">» {
  return n > 0 ? Ok(try$(pong(n), () => "pong failed") + "!") : Ok(try$(read("a")));
}
function pong(n: number)«: Result<string, "bad" | "missing" | "pong failed">» {
  return Ok(try$(viaHelper(try$(parse(String(n))))).trim());
}
const viaHelper = (n: number) => ping(n - 1);
interface Tree { name: string; children: Tree[] }
export function names(tree: Tree)«: Result<string[], "missing">» {
  const lists = tree.children.map((child)«: Result<string[], "missing">» => Ok(try$(names(child))));
  return Ok<string[]>([try$(read(tree.name)), ...try$(Result.all(lists)).flat()]);
}
export class Parser {
  sum(text: string)«: Result<number, "bad" | "by zero">» {
    const left = try$(this.product(text));
    return text.includes("+") ? Ok(left + try$(this.sum(text.slice(1)))) : Ok(left);
  }
  product(text: string)«: Result<number, "bad" | "by zero">» {
    const value = try$(this.atom(text));
    return value === 0 ? Err("by zero") : Ok(value);
  }
  atom(text: string)«: Result<number, "bad" | "by zero">» {
    return text.startsWith("(") ? this.sum(text.slice(1)) : Ok(try$(parse(text)));
  }
}
`,
  "namesakes.ts": `
import { Err, Ok, try$, type Result } from "trymark";
import { lock } from "./steps.js";«
import type { Busy as ErrorsBusy, Io } from "./errors.js";»
class Busy { readonly own = true }
export async function retry(n: number)«: Promise<Result<void, Busy | ErrorsBusy | Io>>» {
  try$(await lock());
  if (n > 0) try$(await wait(n));
  return Ok();
}
async function wait(n: number)«: Promise<Result<void, Busy | ErrorsBusy | Io>>» {
  try$(await retry(n - 1));
  return n > 9 ? Err(new Busy()) : Ok();
}
`,
  "even.ts": `${steps}import { odd } from "./odd.js";
export function even(n: number)«: Result<boolean, "bad" | "missing">» {
  return n === try$(parse("0")) ? Ok(true) : Ok(try$(odd(n - 1)));
}
`,
  "odd.ts": `${steps}import { even } from "./even.js";
export function odd(n: number)«: Result<boolean, "bad" | "missing">» {
  return try$(read("a")) ? Ok(false) : Ok(try$(even(n - 1)));
}
`,

  // Nothing in the code of these functions names what they call.
  "indirect.ts": `${steps}
export const first = (next: Second)«: Result<number, "bad" | "missing">» => Ok(try$(parse("1")) + try$(next(third)));
type Second = typeof second;
function second(next: Third)«: Result<number, "bad" | "missing">» {
  try$(parse("1"));
  return next();
}
type Third = typeof third;
const third = ()«: Result<number, "missing">» => Ok(try$(read("a")).length);
`,

  "options.ts": `
import { Some, try$«, type Option» } from "trymark";
import { find } from "./steps.js";
export const outer = ()«: Option<string>» => Some(String(try$(inner())));
const inner = ()«: Option<number>» => Some(try$(find()));
`,
  "neverthrow.ts": `
import { err, ok, type ResultAsync«, type Result» } from "neverthrow";
import { try$ } from "trymark/interop";
declare function load(): ResultAsync<number, "gone">;
export const outer = async ()«: Promise<Result<string, "gone" | "zero">>» =>
  ok(try$((await inner()).map(String)));
async function inner()«: Promise<Result<number, "gone" | "zero">>» {
  const n = try$(await load());
  return n === 0 ? err("zero" as const) : ok(n);
}
`,
  "plain.ts": `
import { try$ } from "trymark/interop";
declare function count(): { ok: true; value: number } | { ok: false; error: "closed" };
declare function success<T>(value: T): { ok: true; value: T };
export const outer = ()«: { ok: true; value: string } | { ok: false; error: "closed" }» =>
  success(String(try$(inner())));
const inner = ()«: { ok: true; value: number } | { ok: false; error: "closed" }» => success(try$(count()));
`,
};

/** Functions that it must report, each marked by a comment with a part of the reason. */
export const unnameable = {
  "steps.ts": `
import type { Result } from "trymark";
interface Secret { kind: "secret" }
export declare function secret(): Result<number, Secret>;
export declare function vague(): Result<number, unknown>;
export declare function parse(text: string): Result<number, "bad">;
`,
  "main.ts": `
import { Ok, try$«, type Result» } from "trymark";
import { own } from "./own-user.js";
import { parse, secret, vague } from "./steps.js";«
import type { Own } from "./own.js";»
export const hidden = () => Ok(try$(secret())); // is not exported from
export const converted = ()«: Result<number, "hidden">» => Ok(try$(hidden(), () => "hidden"));
export const imported = ()«: Result<number, Own>» => Ok(try$(own()));
export const unknown = () => Ok(try$(vague())); // has the type unknown
export function plain() { return try$(parse("1")); } // returns no Result
export function loose() { return JSON.parse(String(try$(parse("1")))); } // of the type any
export function* stream() { yield Ok(try$(parse("1"))); } // Generator<Result<number, "bad">>
export function local() { class Row {} try$(parse("1")); return Ok(new Row()); } // inside a function
export function tree(n: number) { // holds itself
  return n ? Ok({ left: try$(tree(n - 1)), right: try$(tree(n - 1)) }) : Ok(try$(parse("1")));
}
export function list(n: number) { // by hand
  if (n === 0) return Ok(try$(parse("1")));
  const rest = try$(list(n - 1));
  return n % 2 ? Ok(rest) : Ok({ rest });
}
`,
  "own.ts": `export class Own { readonly own = true }`,
  "own-user.ts": `export declare function own(): import("trymark").Result<number, import("./own.js").Own>;`,
  "script.js": `
import { Ok, try$ } from "trymark";
import { parse } from "./steps.js";
export const run = () => Ok(try$(parse("1"))); // @returns {
`,
  "broken.ts": `
import { Ok, try$ } from "trymark";
export const run = () => Ok(try$(); // syntax error
`,
};
