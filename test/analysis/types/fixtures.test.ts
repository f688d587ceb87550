import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { checkMarkers } from "../../../analysis/types/check.js";
import { addDiagnostics } from "../../../transformer/hosts/tsc/diagnostics.js";
import { expectedCodes, fixtureNames, fixtureProgram, folder } from "./fixtures.js";

const UNUSED_DIRECTIVE = 2578;
const program = fixtureProgram();
addDiagnostics(ts, program);
const host = {
  getCanonicalFileName: (name) => name,
  getCurrentDirectory: () => folder,
  getNewLine: () => "\n",
};

describe.each(fixtureNames)("%s", (name) => {
  const file = program.getSourceFile(join(folder, name));

  test("has the errors that its comments name, and no others", () => {
    const found = [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ].map(({ start, code }) => `${file.getLineAndCharacterOfPosition(start).line + 1}: ${code}`);
    expect(found.sort()).toEqual(expectedCodes(name));
  });

  test("has the messages that stand beside it", async () => {
    const ours = program.getSemanticDiagnostics(file).filter(({ code }) => code > 90000);
    await expect(ts.formatDiagnostics(ours, host)).toMatchFileSnapshot(
      join(folder, name.replace(/\.\w+$/, ".diagnostics.txt")),
    );
  });
});

test("a checker that has checked nothing yet, as in ESLint, gives the same problems", () => {
  const messages = (each) =>
    fixtureNames.flatMap((name) =>
      checkMarkers(ts, each.getTypeChecker(), each.getSourceFile(join(folder, name))).map(
        ({ code, node }) => `${name} ${node.pos} ${code}`,
      ),
    );
  expect(messages(fixtureProgram())).toEqual(messages(program));
});

test("the annotation that a message offers compiles, and puts an end to it", () => {
  const problemsIn = (each, path) =>
    checkMarkers(ts, each.getTypeChecker(), each.getSourceFile(path));
  const imports = {
    "inferred.ts":
      'import type { Option, Result } from "trymark"; import type { A, B } from "./declarations.js";',
  };
  const names = ["inferred", "callbacks", "members", "type-parameters", "interop"];
  const files = [...names.map((name) => `${name}.ts`), "open-errors.tsx"].map((name) => {
    const path = join(folder, name);
    const offers = problemsIn(program, path).filter(({ remedy }) => remedy?.kind === "annotate");
    const messages = new Map(offers.map(({ remedy, message }) => [remedy.owner, message]));
    let { text } = program.getSourceFile(path);
    for (const [owner, message] of [...messages].sort(([a], [b]) => b.pos - a.pos)) {
      const [, annotation] = /Write the return type: (.*)\. `npx trymark annotate`/.exec(message);
      const at = owner.parameters.end + 1;
      text = `${text.slice(0, at)}: ${annotation}${text.slice(at)}`;
    }
    return { path, offers, text: text + (imports[name] ?? "") };
  });
  const edited = fixtureProgram(Object.fromEntries(files.map(({ path, text }) => [path, text])));
  for (const { path, offers } of files) {
    const compilerCodes = (each) =>
      each
        .getSemanticDiagnostics(each.getSourceFile(path))
        .map(({ code }) => code)
        .filter((code) => code < 90000 && code !== UNUSED_DIRECTIVE);
    expect(offers).not.toEqual([]);
    expect(problemsIn(edited, path)).toHaveLength(problemsIn(program, path).length - offers.length);
    expect(compilerCodes(edited)).toEqual(compilerCodes(program));
  }
});

test("no message advises `unknown` or `any`", () => {
  const advice = program
    .getSemanticDiagnostics()
    .filter(({ code }) => code > 90000)
    .map(({ messageText }) => messageText.split("\n")[1]);
  expect(advice.length).toBeGreaterThan(100);
  expect(advice.filter((it) => /(Add|Result<[^<]*|Option<) ?\b(unknown|any)\b/.test(it))).toEqual(
    [],
  );
});
