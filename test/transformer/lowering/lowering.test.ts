import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { transformSource } from "../../../transformer/index.js";
import {
  createProgram,
  emit,
  fixtures,
  folder,
  recordedRuns,
  runAll,
  runsFile,
} from "./fixtures.js";

test("the fixtures pass the compiler's check and ours", () => {
  const diagnostics = ts.getPreEmitDiagnostics(
    createProgram({ noCheck: false, skipLibCheck: true }),
  );
  expect(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({}))).toBe("");
});

test("each fixture has its emitted JavaScript beside it", async () => {
  const files = emit(createProgram({ target: "esnext", jsx: "preserve" }));
  for (const name of fixtures) {
    const file = `${name}.jsx` in files ? `${name}.jsx` : `${name}.js`;
    await expect(files[file]).toMatchFileSnapshot(join(folder, file));
  }
});

test("each fixture has its runs beside it, on success and on each failure", async () => {
  const reports = await runAll(emit(createProgram({})), fixtures);
  for (const name of fixtures) await expect(reports[name]).toMatchFileSnapshot(runsFile(name));
});

describe("the runs are the same", () => {
  const automatic = { jsxImportSource: "ui", jsxFactory: undefined, jsxFragmentFactory: undefined };

  test.for([
    { target: "es2015", module: "commonjs" },
    { target: "es2016", isolatedModules: true },
    { target: "es2017", module: "commonjs", experimentalDecorators: true },
    { target: "es2018", verbatimModuleSyntax: true },
    { target: "es2019", jsx: "react-jsx", ...automatic },
    { target: "es2020", jsx: "react-jsxdev", ...automatic, module: "commonjs" },
    { target: "es2021", experimentalDecorators: true, emitDecoratorMetadata: true },
    { target: "es2023", module: "commonjs", isolatedModules: true },
    { target: "es2024", removeComments: true, useDefineForClassFields: false },
  ])("with %j", async (settings) => {
    const type = settings.module ?? "module";
    const reports = await runAll(emit(createProgram(settings)), fixtures, { type });
    expect(reports).toEqual(recordedRuns(fixtures));
  });

  test.for(["preserve", "react-native"])("with ESNext and JSX %s, compiled on", async (jsx) => {
    const compilerOptions = createProgram({}).getCompilerOptions();
    const files = Object.entries(emit(createProgram({ target: "esnext", jsx }))).map(
      ([name, text]) => [
        name.replace(/x$/, ""),
        ts.transpileModule(text, { compilerOptions, fileName: "file.tsx" }).outputText,
      ],
    );
    expect(await runAll(Object.fromEntries(files), fixtures)).toEqual(recordedRuns(fixtures));
  });

  test("through transformSource", async () => {
    const program = createProgram({}, (text, name) => {
      const { code, diagnostics } = transformSource(text, name);
      expect(diagnostics).toEqual([]);
      return code;
    });
    expect(await runAll(emit(program), fixtures)).toEqual(recordedRuns(fixtures));
  });
});
