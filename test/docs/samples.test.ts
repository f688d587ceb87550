// Checks every ts and tsx sample in README.md, docs/ and the TSDoc comments.
// For one page: npx vitest run test/docs -t docs/lint.md
//
// A sample is a module of its own, with its imports. It must compile under `strict`, with Node's
// types and the check of try$. `declare function` serves for what a sample only mentions.
// In TSDoc, the names that "trymark" exports need no import.
//
// A sample that states something is also run, through the real transformer:
//
//   half(8); // => Ok(4)                  an expression that the value deeply equals,
//   const r = load(); // => Err(IoError: no file)     or the value as String or console.log shows it
//   console.log(n); // => 4
//   r.unwrap(); // => throws Panic: …     the whole of String(error)
//
// The comment may also stand on the next line. A block marked `text output` after a sample is all
// that the sample prints.
//
// Words after the language of a fence:
//
//   ts error=90201     wrong on purpose: it must give exactly these codes (90201,2322), or with
//                      a bare `error`, any. For one line of a good sample, use @ts-expect-error.
//   ts config          a snippet of configuration, which the host tests cover. So are js and json.
//   ts packed          needs other packages: a packed test compiles and runs it (see recipes.ts)
//   ts continued       goes on from the sample before it, leaving out those that are wrong
//   ts trace           is compiled with the trace option
//   ts file=src/a.ts   has this name in traces, in place of app.ts
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { checkout } from "../support/project.js";
import { compile } from "./compile.js";
import { allSamples, samplesOf } from "./extract.js";
import { runSample, statesSomething } from "./run.js";

const entry = `${checkout}/runtime/index.ts`;
const exported = ts
  .createSourceFile(entry, ts.sys.readFile(entry), ts.ScriptTarget.Latest)
  .statements.flatMap(({ exportClause }) => exportClause.elements.map(({ name }) => name.text));

function withImports(sample) {
  if (!sample.isTsDoc || /from "trymark(\/interop)?"/.test(sample.code)) return sample;
  const uses = (name) =>
    new RegExp(`(?<![\\w$])${name.replace("$", "\\$")}(?![\\w$])`).test(sample.code);
  const code = `import { ${exported.filter(uses).join(", ")} } from "trymark"; ${sample.code}`;
  return { ...sample, code, own: code };
}

const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\`\n`;
const wrong = Object.entries({
  "a type error": fence("ts", 'const n: number = "a";'),
  "a failure that does not fit": fence(
    "ts",
    'import { Err, Ok, try$ } from "trymark";\nconst f = () => Ok(try$(Err(1)));',
  ),
  "a misplaced marker": fence("ts", 'import { Ok, try$ } from "trymark";\ntry$(Ok(1));'),
  "a wrong value": fence("ts", "1 + 1; // => 3"),
  "a string for a number": fence("ts", 'const n = "2"; // => 2'),
  "a value that is never reached": fence("ts", "function f() {\n  1; // => 1\n}"),
  "a throw that does not happen": fence("ts", "1; // => throws Error: no"),
  "another throw": fence("ts", 'BigInt("x"); // => throws Error: no'),
  "wrong output": fence("ts", "console.log(1);") + fence("text output", "2"),
  "an error that is not there": fence("ts error", "const n = 1;"),
  "another error": fence("ts error=90201", 'const n: number = "a";'),
}).map(([what, page]) => [what, samplesOf("page.md", page)[0]]);

const samples = allSamples()
  .filter(({ flags }) => !("packed" in flags))
  .map(withImports);
const { program, problemsOf } = compile([...samples, ...wrong.map(([, sample]) => sample)]);

async function faultsOf(sample) {
  const problems = problemsOf(sample);
  const described = problems.map(({ code, message, at }) => `${code} at "${at}": ${message}`);
  const { error } = sample.flags;
  if (error === undefined) {
    return problems.length === 0 && statesSomething(sample) ? runSample(sample) : described;
  }
  if (problems.length === 0) return ["It is marked as wrong, but it compiles."];
  const codes = [...new Set(problems.map(({ code }) => code))].sort().join();
  return error === "" || codes === error.split(",").sort().join() ? [] : described;
}

for (const sample of samples) {
  test(`${sample.path}:${sample.line}`, async () => expect(await faultsOf(sample)).toEqual([]));
}

describe("the checker", () => {
  test.each(wrong)("finds %s", async (_, sample) => expect(await faultsOf(sample)).toHaveLength(1));
});

test("every public name of the runtime has TSDoc with an example that runs", () => {
  const checker = program.getTypeChecker();
  const symbols = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
    .map((symbol) => checker.getAliasedSymbol(symbol));
  const named = (name) => symbols.find((symbol) => symbol.name === name);
  const methods = ["Ok", "Some"]
    .flatMap((name) => checker.getDeclaredTypeOfSymbol(named(name)).getProperties())
    .filter(({ flags }) => flags & ts.SymbolFlags.Method);
  const functions = ["Result", "Option"]
    .flatMap((name) => checker.getTypeOfSymbol(named(name)).getProperties())
    .map((property) => checker.getTypeOfSymbol(property).symbol);
  const all = [...symbols, ...methods, ...functions];
  const hasExample = (symbol) =>
    /\/\/ => |```text output/.test(
      ts.displayPartsToString(symbol.getDocumentationComment(checker)),
    );

  expect(all.length).toBeGreaterThan(100);
  expect(all.filter((symbol) => !hasExample(symbol)).map(({ name }) => name)).toEqual([]);
});
