// Random programs of guards, `safeTry` bodies and combinators. Each is one exported function, and
// those of a file share a library.
import fc from "fast-check";
import { any, choose, often, t } from "../../transformer/lowering/random/grammar.js";
import { libraries, respelled } from "./libraries.js";

export const programsPerFile = 10;

/** `step` and its kin fail at random. `change` alters the last success in place, if it may. */
const prelude = (library, changes) => `${library.source}
declare function log(...values: unknown[]): number;
declare function flip(): boolean;
declare function fails(): boolean;
type Fault = "bad" | "worse" | Wrapped;
export class Wrapped { constructor(readonly cause: unknown) {} }
let last: Result<number, "bad"> | undefined;
const give = <T>(value: T): Result<T, "bad"> => (fails() ? broken("bad" as const) : succeed(value));
export const step = (...inputs: unknown[]): Result<number, "bad"> => (last = give(log(...inputs) % 3));
export const maybe = () => give(flip() ? "text" : undefined);
export const nothing = (): Result<void, "bad"> => give(undefined);
export const hidden = (): Result<object, "bad"> => give(flip() ? Promise.resolve(1) : {});
export const guess = <T = number>() => give(1 as T);
export const lenient = <T, E = never>(value: T): Result<T, E> => succeed(value);
export function change() { log(!!last); ${changes ? 'if (last && "value" in last && last.value !== undefined) last.value += 10;' : ""} }
export function* items() { try { yield undefined; yield 2; } finally { log("closed"); } }
`;

const comment = choose(often(8, any("")), any("// Note #.\n", "/* Note #. */ "));
const source = choose(
  often(8, any("step(#)")),
  often(4, any("maybe()", "nothing()", "hidden()", "give(given)")),
  // These infer their type, which the place where they stand can change.
  often(
    2,
    any('give("a")', "give(flip() ? 1 : 2)", "give({ kind: true })", "give([1, 2])", "guess()"),
  ),
  any("succeed(#)", "lenient(#)", "(flip() ? guess() : step())"),
);

/** In any other text, # becomes a number that is new in the file. */
const variable = any("r#", "result#", "user#Result", "create#Result", "parsed#");

function guard(library, isAsync, inner) {
  const error = choose(
    often(6, any("§.error")),
    any("new Wrapped(§.error)", "new Wrapped([log(#), §.error])", '"worse" as const'),
  );
  const made = fc.tuple(any(...library.failures), error).map(([it, e]) => it.replace("¤", e));
  const failure = choose(often(3, made), any("§"));
  const exit = choose(
    often(4, t`return ${failure};`),
    often(4, t`{ ${comment}return ${failure}; }`),
    t`{ log("leaving"); return ${failure}; }`,
  );
  const read = any(...library.reads);
  const use = choose(
    any(""),
    often(3, t`log(${read});`),
    often(2, t`const §Held = ${read}; log(§Held);`),
    t`${comment}log(#);\nconst §Held = ${read};\nlog(§Held, ${read});`,
    t`${any("const", "let")} §Held${any("", ": unknown", ": {} | null | void")} = ${read}; log(§Held);`,
    t`const §Held = ${read}; { let copy = §Held; log(copy); }`,
    t`change(); log(${read});`,
    t`change(); const §Held = ${read}; log(§Held);`,
    any("let { value: §Held } = §; change(); log(§Held);", "log(§);"),
    t`const value = ${read}; { log(value); }`.map((it) => `{ ${it} }`),
    t`log([1].map((value) => [value, ${read}]), { value: ${read} });`,
    t`if (${read}) log(${read});`,
    t`const §Held = ${read}; if (${any("§Held", "§.value")}) log(§Held, ${read});`,
  );
  const test = any(...library.tests);
  const rest = t`${use}\n${inner}`;
  const form = choose(
    often(6, t`if (${test}) ${exit}\n${use}`),
    t`if (${test}) ${exit} else {\n${comment}${rest}\n}`,
    t`if (${test}) ${exit} else { const shadowed = ${read}; log(shadowed) }\nlog(shadowed);`,
    t`if (${test}) ${exit} else { const twin = ${read}; log(twin); }`,
    t`if (${test}) ${exit}\nelse if (${read}) log("then");\nelse log("else")\n;[1].map(log);`,
    t`if (!(${test})) {\n${rest} // Note #.\n} else ${exit}\nlog(${read});`,
  );
  const operand = isAsync ? choose(source, t`await Promise.resolve(${source})`) : source;
  const between = choose(often(6, any("")), any("log(#);\n"));
  // An inner guard has its name by now, so each § that is left is this guard's.
  return fc
    .tuple(variable, fc.nat(9999), t`const § = ${operand};\n${comment}${between}${form}`)
    .map(([name, number, text]) => text.replaceAll("§", name.replace("#", number)));
}

const around = (body) =>
  choose(
    often(6, body),
    t`for (const _ of [1, 2]) {\n${body}\n}`,
    t`for (const _ of items()) {\n${body}\n}`,
    t`if (flip()) {\n${body}\n}`,
    t`try {\n${body}\n} finally { log("finally"); }`,
    t`try {\n${body}\nif (flip()) throw 1;\n} catch { log("caught"); }`,
    t`switch (log(#) % 2) {\ncase 0:\n${body}\ndefault: log("default");\n}`,
  );
const some = (statement) =>
  fc.array(around(statement), { minLength: 1, maxLength: 2 }).map((all) => all.join("\n"));

const head = (isAsync, type = "Result<unknown, Fault>") => {
  const written = isAsync ? `: Promise<${type}>` : `: ${type}`;
  const parameters = choose(often(5, any("(given: number)")), any("<T>(given: T)"));
  return t`export ${any(isAsync ? "async " : "")}function NAME${parameters}${any(written, written, "")}`;
};

function guards(library, isAsync) {
  const inner = choose(often(2, any("")), guard(library, isAsync, any("")));
  const callback = t`log([1].map(() => {\n${guard(library, false, any(""))}\nreturn ${any(library.ok)}(log());\n}));`;
  const body = some(choose(often(6, guard(library, isAsync, inner)), callback));
  return t`${head(isAsync)} {\n${body}\nreturn ${any(library.ok)}(log("end"));\n}`;
}

function safeTry(library, isAsync) {
  const later = t`okAsync(0).andThen(() => ${source})`;
  const result = isAsync ? choose(source, later) : source;
  const step = choose(often(4, t`yield* ${result}`), t`yield* ${result}.safeUnwrap()`);
  const statement = choose(
    often(3, t`${comment}log(${step});`),
    t`${step};`,
    t`{ const held = ${step}; log({ held }); }`,
    t`log((${step})?.toString(), flip() && (${step}));`,
    t`{ const [first = ${step}] = items(); log(first); }`,
    t`if (flip()) yield* err("worse" as const);`,
    guard(library, isAsync, any("")),
  );
  const end = any("ok(log())", "ok(yield* step())", ...(isAsync ? ["okAsync(1)"] : []));
  const call = t`safeTry(${any(isAsync ? "async " : "")}function* () {\n${some(statement)}\nreturn ${end};\n})`;
  const body = around(t`return ${isAsync ? any("", "await ") : any("")}${call};`);
  const joined = t`${head(isAsync)} {\n${body}\nreturn ok(0);\n}`;
  const chained = t`export function NAME(given: number)${any("", ": ResultAsync<number, Fault>")} {\nreturn ${call};\n}`;
  return isAsync ? choose(often(2, joined), chained) : joined;
}

function combinators({ name, ok }) {
  const content = any(
    ...[
      "x",
      "[x]",
      "{ x }",
      "log(x)",
      "1",
      '"a"',
      "true",
      "null",
      "[]",
      "given",
      "`${x}`",
      "() => x",
    ],
    ...["x ? true : undefined", 'x ? "a" : "b"', "x ? 1 : null", "x ? 1n : 2n", "x || false", "!x"],
    ...["x ? { a: 1 } : { b: 2 }", "(flip() ? Promise.resolve(1) : {}) as object", '"a" as const'],
  );
  const fallback = any(
    "0",
    "null",
    '"none"',
    "true",
    "log()",
    "undefined",
    "given",
    "[]",
    "JSON.parse('1')",
  );
  const wraps = (wrapper) =>
    choose(
      t`.andThen((x) => ${wrapper}(${content}))`,
      t`.andThen((x) => { ${comment}log(x); return ${wrapper}(${content}); })`,
    );
  const chain =
    name === "trymark"
      ? choose(
          often(3, t`${source}${wraps(any(ok))}`),
          t`${source}.toOption()${wraps(any("Some"))}`,
          t`${source}.map((x) => ${choose(source, t`Ok(${content})`)}).flatten()`,
          t`${source}.match({ Ok: (x) => x, Err: () => ${fallback} })`,
          t`${source}.match({ Ok: (x) => x, Err: (error) => ${any("error", "log(error)")} })`,
        )
      : choose(
          t`${source}${wraps(any(ok))}`,
          t`okAsync(0).andThen(() => ${source})${wraps(any("ok", "okAsync"))}`,
          t`${choose(source, t`okAsync(0).andThen(() => ${source})`)}.match((x) => x, () => ${fallback})`,
        );
  const parameters = any("(given: number)", "<T>(given: T)");
  const body = choose(
    often(3, t`return ${chain};`),
    t`let held = ${chain};\nlog([held]);\nreturn { held };`,
  );
  return t`export function NAME${parameters} {\n${body}\n}`;
}

function program(library) {
  const both = (make) => choose(make(library, false), make(library, true));
  if (library.name === "trymark") return choose(both(guards), combinators(library));
  if (library.name !== "neverthrow") return both(guards);
  return choose(both(guards), often(2, both(safeTry)), combinators(library));
}

/** `count` files, each as `{ library, text }`. With `only`, all use the library of that name. */
export function randomFiles(count, seed, only) {
  const chosen = libraries.filter(({ name }) => !only || name === only);
  let unions = 0;
  return fc.sample(chosen, { numRuns: count, seed, unbiased: true }).map((library, id) => {
    const parameters = { numRuns: programsPerFile, seed: seed * 7919 + id, unbiased: true };
    const programs = fc.sample(program(library), parameters);
    const changes = !/trymark|neverthrow/.test(library.name) && id % 4 === 0;
    let number = 0;
    const text = [
      library.name === "trymark" ? 'import { Some } from "trymark";' : "",
      prelude(library, changes).replaceAll("ID", id),
      "const shadowed = 'outer';",
      ...programs.map((each, index) => each.replace("NAME", `run${index}`)),
    ].join("\n");
    const numbered = text.replaceAll("#", () => number++);
    const isUnion = library.name === "union";
    return { library: library.name, text: isUnion ? respelled(numbered, unions++) : numbered };
  });
}
