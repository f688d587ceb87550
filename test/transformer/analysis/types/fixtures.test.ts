import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { checkMarkers } from "../../../../transformer/analysis/types/check.js";
import { addDiagnostics } from "../../../../transformer/hosts/tsc/diagnostics.js";
import { expectedCodes, fixtureNames, fixtureProgram, folder } from "./fixtures.js";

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

test("the annotation that a message offers puts an end to it", () => {
  const problemsIn = (each, path) =>
    checkMarkers(ts, each.getTypeChecker(), each.getSourceFile(path));
  for (const name of ["inferred.ts", "callbacks.ts", "members.ts"]) {
    const path = join(folder, name);
    const offers = problemsIn(program, path).filter(({ remedy }) => remedy?.kind === "annotate");
    let { text } = program.getSourceFile(path);
    for (const [owner, annotation] of new Map(
      offers.reverse().map(({ remedy }) => [remedy.owner, remedy.annotation]),
    )) {
      const at = owner.parameters.end + 1;
      text = `${text.slice(0, at)}: ${annotation}${text.slice(at)}`;
    }
    if (name === "inferred.ts") {
      text +=
        'import type { Option, Result } from "trymark"; import type { A, B } from "./declarations.js";';
    }
    const edited = fixtureProgram({ [path]: text });
    expect(offers.length).toBeGreaterThan(3);
    expect(problemsIn(edited, path)).toHaveLength(problemsIn(program, path).length - offers.length);
    expect(
      edited
        .getSemanticDiagnostics(edited.getSourceFile(path))
        .map(({ messageText }) => messageText),
    ).toEqual([]);
  }
});
