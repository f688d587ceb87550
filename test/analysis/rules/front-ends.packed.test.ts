// Runs every case of the recommended rules' tests through ESLint, through the compiler's front end on
// TypeScript 6 and on 7, and through `trymark check`. All must give the same reports and suggestions.
import { mkdtempSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import * as parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import ts from "typescript";
import { expect, onTestFinished, test, vi } from "vitest";
import { loadParser } from "../../../analysis/compiler/load-compiler.js";
import { loadNative } from "../../../analysis/compiler/native-api.js";
import { applyEdits } from "../../../analysis/fixes/edits.js";
import { cached, memoize } from "../../../analysis/maps.js";
import { readRuleConfig } from "../../../analysis/rules/config.js";
import { recommendedRules } from "../../../analysis/rules/recommended.js";
import { checkedProgram, runRules } from "../../../analysis/rules/run.js";
import { NativeProject } from "../../../cli/native/native-project.js";
import { nativeProgram } from "../../../cli/native/program-queries.js";
import { Session } from "../../../cli/native/session.js";
import plugin from "../../../eslint-plugin/index.js";
import { readResultTypes } from "../../../eslint-plugin/setup/settings.js";
import { shared } from "../../eslint-plugin/project.js";
import { header } from "../../eslint-plugin/rule-tester.js";
import { installed } from "../../support/compilers.js";
import { run, writeFiles } from "../../support/project.js";

const suites = vi.hoisted(() => []);
vi.mock("../../eslint-plugin/rule-tester.js", async (original) => ({
  ...(await original()),
  testRule: (title, _, suite) => suites.push({ title, name: title.split(/[ ,:]/)[0], ...suite }),
}));
for (const { name } of recommendedRules) await import(`../../eslint-plugin/rules/${name}.ts`);

/** The cases of a suite as files, each with the options of its rule. */
function casesOf({ valid = [], invalid = [], ...suite }) {
  return [...valid, ...invalid].map((given, index) => {
    const { code, options = [], filename = "case.ts" } = given.code ? given : { code: given };
    const whole = /^\s*import /m.test(code) ? code : (suite.header ?? header) + code;
    return { file: `${index}.${basename(filename)}`, text: whole.replace(/[«»]/g, ""), options };
  });
}

function entryFor(suite, options) {
  const rules = Object.fromEntries(recommendedRules.map(({ name }) => [name, "off"]));
  const resultTypes = readResultTypes({ settings: suite.settings ?? {} });
  return {
    name: "trymark/editor",
    rules: { ...rules, [suite.name]: ["error", ...options] },
    resultTypes,
  };
}

async function projectOf(suite, cases) {
  const dir = mkdtempSync(join(await installed(7), "rules-"));
  const compilerOptions = {
    ...{ strict: true, target: "es2023", module: "preserve", moduleDetection: "force" },
    ...{ jsx: "preserve", lib: ["es2023", "esnext.disposable", "dom"], types: [] },
    ...{ allowJs: true, checkJs: true, noEmit: true, skipLibCheck: true },
    ...suite.compilerOptions,
    plugins: [entryFor(suite, [])],
  };
  const files = {
    ...shared,
    ...suite.files,
    ...Object.fromEntries(cases.map(({ file, text }) => [file, text])),
  };
  writeFiles(dir, { ...files, "tsconfig.json": { compilerOptions, files: Object.keys(files) } });
  return dir;
}

function byEslint(program, dir, suite, { file, text, options }) {
  const config = {
    files: ["**/*.{ts,tsx,mts,js}"],
    languageOptions: { parser, parserOptions: { programs: [program], tsconfigRootDir: dir } },
    plugins: { trymark: plugin },
    settings: suite.settings ?? {},
    rules: { [`trymark/${suite.name}`]: ["error", ...options] },
  };
  const messages = new Linter({ cwd: dir }).verify(text, config, join(dir, file));
  return messages.map(({ line, column, message, ruleId, suggestions = [] }) => ({
    at: `${file}(${line},${column})`,
    message: `${message} (${ruleId})`,
    suggestions: suggestions.map(({ desc, fix: { range, text: written } }) => [
      desc,
      text.slice(0, range[0]) + written + text.slice(range[1]),
    ]),
  }));
}

function byCompiler(program, dir, suite, { file, text, options }) {
  const source = program.sources.parse(join(dir, file));
  const [problems] = runRules(program, readRuleConfig([entryFor(suite, options)]), [source]);
  return problems.map(({ node, message, suggestions }) => {
    const { line, character } = source.getLineAndCharacterOfPosition(node.getStart());
    return {
      at: `${file}(${line + 1},${character + 1})`,
      message,
      suggestions: suggestions().map(({ title, edits }) => [title, applyEdits(text, edits)]),
    };
  });
}

async function openNative(dir) {
  const options = { recordsInputs: false, runExternalCode: false, isCheck: true };
  const session = new Session(await loadNative(dir), options);
  onTestFinished(() => session.api.close());
  const path = join(dir, "tsconfig.json");
  const config = session.api.parseConfigFile(path);
  const { program, files } = new NativeProject(session, path, config, { options: {}, json: {} });
  const cut = loadParser();
  const textOf = (name) => readFileSync(name, "utf8");
  const parse = memoize((name) =>
    cut.createSourceFile(name, textOf(name), ts.ScriptTarget.Latest, true),
  );
  return nativeProgram(cut, session, program, { root: dir, names: files, textOf, parse });
}

/** The library is parsed once. */
const sharedFiles = ts.createCompilerHost({}, true);
const parsed = new Map();
const { getSourceFile } = sharedFiles;
sharedFiles.getSourceFile = (name, ...rest) =>
  cached(parsed, name, () => getSourceFile(name, ...rest));

test.each(suites)("$title", async (suite) => {
  const cases = casesOf(suite);
  const dir = await projectOf(suite, cases);
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: expect.unreachable };
  const config = ts.getParsedCommandLineOfConfigFile(join(dir, "tsconfig.json"), {}, host);
  const program = ts.createProgram(config.fileNames, config.options, sharedFiles);

  const expected = cases.map((each) => byEslint(program, dir, suite, each));
  expect(expected.flat().length).toBeGreaterThanOrEqual(suite.invalid?.length ?? 0);
  for (const [version, checked] of [
    [6, checkedProgram(ts, program)],
    [7, await openNative(dir)],
  ]) {
    cases.forEach((each, index) => {
      const found = byCompiler(checked, dir, suite, each);
      expect.soft(found, `On ${version}:\n${each.text}`).toEqual(expected[index]);
    });
  }

  // The command runs the cases that have no options, all at once.
  const plain = new Set(cases.filter(({ options }) => !options[0]).map(({ file }) => file));
  const isPlain = (line) => plain.has(line.split("(")[0]);
  const { stdout, stderr } = await run(dir, join(await installed(7), "node_modules/.bin/trymark"), [
    "check",
  ]);
  const printed = [...stdout.matchAll(/^(\S+): error TS904\d\d: (.*)/gm)].map(
    ([, at, text]) => `${at} ${text}`,
  );
  const wanted = expected.flat().map(({ at, message }) => `${at} ${message}`);
  expect(stderr).toBe("");
  expect(printed.filter(isPlain).sort()).toEqual(wanted.filter(isPlain).sort());
});
