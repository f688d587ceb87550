// The parts of TypeScript that the package carries must do what the whole compiler does.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { loadParser } from "../../../analysis/compiler/load-compiler.js";
import { syntaxErrors } from "../../../analysis/compiler/parsed-file.js";
import { analyse } from "../../../analysis/syntax/markers.js";
import { lowerFile, parse } from "../../../transformer/source/transform-source.js";
import { checkout } from "../../support/project.js";

const compiler = createRequire(import.meta.url)(join(checkout, "dist/cjs/typescript/compiler.js"));
const filesIn = (folder, pattern) =>
  readdirSync(join(checkout, folder), { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => [join(folder, name), readFileSync(join(checkout, folder, name), "utf8")]);
const fixtures = filesIn("fixtures", /(?<!\.d)\.[cm]?[jt]sx?$/).filter(([, text]) =>
  text.includes("try$("),
);

function outcome(ts, name, text, options) {
  const file = parse(ts, text, name);
  const errors = [
    ...syntaxErrors(file).map((it) => [it.start, it.messageText]),
    ...analyse(ts, file).problems.map((it) => [it.node.getStart(file), it.message]),
  ];
  return errors.length > 0 ? errors : lowerFile(ts, file, { ...options, root: checkout });
}

test.each([{}, { trace: true, optimize: true }])(
  "with %o, the parser gives each fixture the code, the map and the errors of the whole compiler",
  (options) => {
    expect(fixtures.length).toBeGreaterThan(80);
    for (const [name, text] of [...fixtures, ["broken.ts", "try$(("]]) {
      expect(outcome(loadParser(), name, text, options), name).toEqual(
        outcome(ts, name, text, options),
      );
    }
  },
);

test("the compiler strips the types of each fixture of the lowering as the whole compiler does", () => {
  for (const [fileName, text] of filesIn("fixtures/lowering", /^[^/]*\.tsx?$/)) {
    const compilerOptions = {
      target: "es2022",
      module: "commonjs",
      jsx: "react-jsx",
      sourceMap: true,
    };
    const options = { fileName, compilerOptions };
    expect(compiler.transpileModule(text, options)).toEqual(ts.transpileModule(text, options));
  }
});

test("the compiler has each name that our source takes from one, but for the editor's", () => {
  const source = ["analysis", "transformer", "cli"].flatMap((folder) => filesIn(folder, /\.ts$/));
  const names = new Set(source.flatMap(([, text]) => text.match(/(?<=\bts\.)\w+/g) ?? []));
  const missing = [...names].filter((name) => name in ts && !(name in compiler));
  expect(missing).toEqual(["server"]);
});

test("the compiler has what the packages of vue-tsc 3 call, and our source does not name", () => {
  const names = ["createModuleResolutionCache", "createScanner", "getTokenPosOfNode"]
    .concat("convertToObject", "parseJsonSourceFileConfigFileContent", "readJsonConfigFile")
    .concat("isCallSignatureDeclaration", "isEmptyStatement", "isJSDocImportTag");
  expect(names.filter((name) => typeof compiler[name] !== "function")).toEqual([]);
});
