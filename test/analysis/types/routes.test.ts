// Random routes from a callback to the function around it: with and without a step that looks.
import { join } from "node:path";
import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import { checkMarkers } from "../../../analysis/types/check.js";
import * as trymark from "../../../runtime/index.js";
import { transformSource } from "../../../transformer/index.js";
import { folder } from "./fixtures.js";

const prelude = `import { Err, Ok, Result, try$, viaThrow, viaThrowAsync } from "trymark";
const load = (): Result<number, "lost"> => Err("lost");
const now = <T, E>(run: () => Result<T, E>): Result<T, E> => run();
const later = <T, E>(run: () => Promise<Result<T, E>>): Promise<Result<T, E | "busy">> => run();
declare function look<T>(value: T): T;
declare function whole<T>(run: () => T): T;
declare function bounded<R extends Result<unknown, unknown>>(run: () => R): R;
declare function told<T, E>(run: () => Result<T, E>, tell?: (error: E) => void): Result<T, E>;
declare function toldLater<T, E, F extends (error: E) => void>(run: () => Result<T, E>, tell?: F): Result<T, E>;
declare function retried<T, E>(run: (last?: E) => Result<T, E>): Result<T, E>;
declare function asValue<T, E>(run: () => Result<T, E>): Result<T | E, E>;
declare function boxed<T, E>(run: () => Result<T, E>): Result<T, E | E[]>;
declare function kept<T, E>(run: () => Result<T, E>): (Ok<T> & { earlier: E[] }) | Err<E>;
declare function dropped<T, E>(run: () => Result<T, E>): Result<T, never>;
declare function kinded<T, E extends object>(run: () => Result<T, E>): Result<T, E>;
declare const fake: {
  map<T>(run: () => T): T[];
  andThen<T>(run: () => T): T;
  viaThrow<T>(run: () => T): T;
  all<T>(list: T[]): T;
};
`;

// A step is [what it takes, its code, what it gives]. R is the Result, P a promise, L a list and F a
// function. § is the value so far. `merges` brings in other errors, and `opens` leaves E unknown.
const [merges, opens] = [{ merges: true }, { opens: true }];
const harmless = [
  ["FR", "(§)()", "R"],
  ["FPR", "(§)()", "PR"],
  ["FR", "[1, 2].map(§)", "LR"],
  ["FPR", "[1, 2].map(§)", "LPR"],
  ["FR", "Ok(1).andThen(§)", "R", merges],
  ["FR", "viaThrow(§, (run) => run())", "R", merges],
  ["FR", "viaThrowAsync(§, (run) => run())", "PR", merges],
  ["FPR", "viaThrowAsync(§, (run) => run())", "PR", merges],
  ["FR", "now(§)", "R", opens],
  ["FPR", "later(§)", "PR", opens],
  ["PR", "(await §)", "R"],
  ["PLR", "(await §)", "LR"],
  ["LPR", "Promise.all(§)", "PLR"],
  ["LPR", "Result.allAsync(§)", "PR"],
  ["LR", "Result.all(§)", "R"],
  ["R", "§.andThen(() => Ok(1))", "R", merges],
  ["R", "§.map(() => 1)", "R", merges],
  ["R", "[§]", "LR", merges],
  ["PR", "[§]", "LPR", merges],
  ["R", "Result.all({ one: §, two: Ok(2) })", "R", merges],
  ["R", "(true ? § : Ok(0))", "R", merges],
];
const looking = [
  ["R", "Ok(§.unwrapOr(0))", "R"],
  ["R", "Ok(§.ok)", "R"],
  ["R", "§.mapErr(() => 'busy' as const)", "R"],
  ["R", "§.inspectErr(() => {})", "R"],
  ["R", "§.orElse(() => Ok(0))", "R"],
  ["R", "Ok(§)", "R"],
  ["R", "Result.all({ one: §, get two(): Ok<boolean> { return Ok(this.one.ok); } })", "R"],
  ["R", "(§ ? Ok(1) : Ok(2))", "R"],
  ["R", "Result.all({ ...§ } as {})", "R"],
  ["R", "Ok(try$(§, () => 'busy' as const))", "R"],
  ["PR", "§.then((result) => result)", "PR"],
  ["LR", "§.filter((result) => result.ok)", "LR"],
  ["LR", "§.map((result) => result)", "LR"],
  ["LR", "§[0]!", "R"],
  ["LR", "fake.all(§)", "R"],
  ["LR", "Result.allErrors(§)", "R"],
  ["LPR", "Promise.race(§)", "PR"],
  ["FR", "fake.map(§)", "LR"],
  ["FR", "[1].flatMap(§)", "LR"],
  ["FR", "Ok(1).map(§)", "R"],
  ["FPR", "whole(§)", "PR"],
  ...["whole", "bounded", "told", "toldLater", "retried", "asValue", "boxed", "dropped", "kinded"]
    .concat("kept", "fake.andThen", "fake.viaThrow")
    .map((name) => ["FR", `${name}(§)`, "R"]),
];
/** These work on any value, and give the same. The first is harmless. */
const variables = [
  "const ¤ = §;",
  "const ¤ = §; look(¤);",
  "const ¤ = §; look(() => ¤);",
  "const ¤ = §; look({ ¤ });",
  "let ¤ = §;",
  "const ¤ = look(§);",
  "const [¤] = [§];",
  'const ¤ = §; eval("¤");',
];

/** The body of an async function. With `wanted`, that step stands somewhere on the way. */
function route(pick, wanted) {
  let fault = wanted;
  let [statements, value, held, isOpen, count] = ["", "Ok(try$(load()))", "R", false, 0];
  const apply = ([, code, gives, traits]) => {
    [value, held] = [code.replace("§", () => value), gives];
    isOpen ||= !!traits?.opens;
  };
  const declare = (code) => {
    statements += code.replaceAll("¤", `v${++count}`).replace("§", () => value);
    value = `v${count}`;
  };
  const enclose = () => {
    const isAsync = /await/.test(statements + value) || pick([false, false, true]);
    value = `${isAsync ? "async " : ""}() => { ${statements} return ${value}; }`;
    [statements, held] = ["", `F${isAsync ? held.replace(/^P?/, "P") : held}`];
  };
  const mark = () => ([value, isOpen] = [`Ok(try$(${value}))`, false]);
  enclose();
  for (let left = pick([1, 3, 6]); left > 0 || held !== "R" || fault; left--) {
    // Start again, as TypeScript's inference is slow on deeply nested callbacks.
    if ((statements + value).length > 260) return route(pick, wanted);
    const steps = harmless.filter(
      ([takes, , , traits]) => takes === held && !(isOpen && traits?.merges),
    );
    if (fault && (typeof fault === "string" || fault[0] === held) && pick([true, false])) {
      if (typeof fault === "string") declare(fault);
      else apply(fault);
      fault = undefined;
    } else if (pick([true, false, false, false, false])) {
      declare(variables[0]);
    } else if (held === "R" && (steps.length === 0 || pick([true, false]))) {
      if (pick([true, false])) mark();
      enclose();
    } else {
      apply(pick(steps));
    }
  }
  // At a `return`, a wrapper would take its E from the function's type, and rightly pass.
  if (wanted || isOpen || pick([true, false])) mark();
  return `${statements} return ${value};`;
}

function picker(seed) {
  const numbers = fc.infiniteStream(fc.nat());
  const [stream] = fc.sample(numbers, { numRuns: 1, seed, unbiased: true });
  return (items) => items[stream.next().value % items.length];
}

const sourceOf = (bodies, errors) =>
  prelude +
  bodies
    .map(
      (body, at) =>
        `export async function run${at}(): Promise<Result<unknown, ${errors}>> { ${body} }\n`,
    )
    .join("");

/** For each body, the codes of our errors at its innermost marker, and those of all errors. */
function check(bodies, errors) {
  // Outside the checkout, so that nothing in it counts as trymark's own.
  const name = "/routes/app.ts";
  const text = sourceOf(bodies, errors);
  const { options } = ts.getParsedCommandLineOfConfigFile(
    join(folder, "tsconfig.json"),
    {},
    ts.sys,
  );
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (path, settings) =>
    path === name ? ts.createSourceFile(path, text, settings) : getSourceFile(path, settings);
  const program = ts.createProgram([name], options, host);
  const file = program.getSourceFile(name);
  const found = bodies.map((body) => ({ body, innermost: [], all: [] }));
  const at = (position) =>
    found[file.getLineAndCharacterOfPosition(position).line - prelude.split("\n").length + 1];
  for (const { start, code } of program.getSemanticDiagnostics(file)) at(start).all.push(code);
  for (const { node, code } of checkMarkers(ts, program.getTypeChecker(), file)) {
    at(node.getStart()).all.push(code);
    if (node.getText() === "try$(load())") at(node.getStart()).innermost.push(code);
  }
  return found;
}

const pick = picker(Number(process.env.SEED ?? 1));
const straight = Array.from({ length: 80 }, () => route(pick));

test("a straight route needs no annotation, and returns the callback's failure", async () => {
  const errors = '"lost" | "busy"';
  expect(check(straight, errors).filter(({ all }) => all.length > 0)).toEqual([]);
  const { code } = transformSource(sourceOf(straight, errors), "app.ts");
  const { outputText } = ts.transpileModule(code, {
    compilerOptions: { module: "commonjs", target: "es2022" },
  });
  const exported = {};
  new Function("require", "exports", outputText)(() => trymark, exported);
  const results = await Promise.all(Object.values(exported).map((run) => run()));
  expect(results).toStrictEqual(straight.map(() => trymark.Err("lost")));
});

test("it is refused if the outer function leaves the failure out", () => {
  const passed = check(straight, '"busy"').filter(({ innermost }) => innermost.length === 0);
  expect(passed).toEqual([]);
});

test("one step that can look at the Result, anywhere on the way, gets the callback refused", () => {
  const faults = [...looking, ...variables.slice(1)];
  const bodies = faults.flatMap((fault) => [1, 2, 3].map(() => route(pick, fault)));
  const passed = check(bodies, '"lost" | "busy"').filter(({ innermost }) => innermost.length === 0);
  expect(passed).toEqual([]);
});
