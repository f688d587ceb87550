// Compiles the files in types/. A `// hover:` comment is the type that an editor must show for the
// constant before it, whatever the order of a union's members.
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import ts from "typescript";
import { afterAll, describe, expect, test } from "vitest";
import { checkout } from "../support/project.js";

const folder = join(import.meta.dirname, "types");
const names = readdirSync(folder);
const copy = mkdtempSync(join(tmpdir(), "trymark-copy-"));
cpSync(join(checkout, "runtime"), copy, { recursive: true });
afterAll(() => rmSync(copy, { recursive: true }));

const program = ts.createProgram(
  names.map((name) => join(folder, name)),
  {
    strict: true,
    exactOptionalPropertyTypes: true,
    noUncheckedIndexedAccess: true,
    skipLibCheck: true,
    lib: ["lib.es2023.d.ts"],
    types: [],
    module: ts.ModuleKind.NodeNext,
    paths: {
      trymark: [join(checkout, "runtime/index.ts")],
      "another-trymark": [join(copy, "index.ts")],
    },
  },
);
const checker = program.getTypeChecker();
const flags =
  ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

function withSortedUnions(text) {
  const print = (node) => {
    if (ts.isUnionTypeNode(node)) return node.types.map(print).sort().join(" | ");
    return node.getChildCount() > 0 ? node.getChildren().map(print).join(" ") : node.getText();
  };
  return print(
    ts.createSourceFile("a.ts", `type T = ${text}`, ts.ScriptTarget.Latest, true).statements[0]
      .type,
  );
}

test("comparing the types of two copies is cheap", () => {
  const before = program.getInstantiationCount();
  program.getSemanticDiagnostics(program.getSourceFile(join(folder, "copies.ts")));
  expect(program.getInstantiationCount() - before).toBeLessThan(50_000);
});

describe.each(names)("%s", (name) => {
  const file = program.getSourceFile(join(folder, name));

  test("compiles", () => {
    const host = ts.createCompilerHost({});
    expect(ts.formatDiagnostics(program.getSemanticDiagnostics(file), host)).toBe("");
  });

  test("hovers read as they should", () => {
    const shown = {};
    const wanted = {};
    for (const statement of file.statements.filter(ts.isVariableStatement)) {
      const hover = /^ \/\/ hover: (.*)/.exec(file.text.slice(statement.end));
      if (!hover) continue;
      const { name } = statement.declarationList.declarations[0];
      shown[name.text] = withSortedUnions(
        checker.typeToString(checker.getTypeAtLocation(name), undefined, flags),
      );
      wanted[name.text] = withSortedUnions(hover[1]);
    }
    expect(Object.keys(wanted)).toHaveLength(file.text.split("// hover:").length - 1);
    expect(shown).toEqual(wanted);
  });
});

test("a missing arm of matchKind gets one short line that names its kind", () => {
  const path = join(copy, "missing-arm.ts");
  writeFileSync(
    path,
    `import { defineErrors, matchKind, type ErrorsOf } from "trymark";
const Db = defineErrors("Db", { NotFound: (e: { id: string }) => e.id, Down: "down" });
declare const error: ErrorsOf<typeof Db>;
matchKind(error, { NotFound: ({ id }) => id });`,
  );
  const wrong = ts.createProgram([path], program.getCompilerOptions());
  const messages = wrong.getSemanticDiagnostics(wrong.getSourceFile(path));
  expect(messages.map(({ messageText }) => messageText)).toEqual([
    expect.stringMatching(/^.{0,100}matchKind needs an arm for Down, or a fallback.{0,5}$/),
  ]);
});

test("without strictNullChecks, an arm still counts as there", () => {
  const path = join(copy, "loose.ts");
  writeFileSync(
    path,
    `import { catchKind, matchKind, Ok, type Result } from "trymark";
declare const result: Result<1, { kind: "A" } | { kind: "B" }>;
export const all: number = matchKind(result.unwrapErr(), { A: () => 1, B: () => 2 });
export const rest: Result<number, { kind: "B" }> = catchKind(result, { A: () => Ok(2) });
// @ts-expect-error B has no arm.
matchKind(result.unwrapErr(), { A: () => 1 });`,
  );
  const loose = ts.createProgram([path], { ...program.getCompilerOptions(), strict: false });
  const errors = loose.getSemanticDiagnostics(loose.getSourceFile(path));
  expect(errors.map(({ messageText }) => messageText)).toEqual([]);
});
