import ts from "typescript";
import { expect, test } from "vitest";
import { verifyCompiler } from "../../../analysis/compiler/verify.js";
import plugin from "../../../transformer/index.js";

/** The compiler, where what `maker` makes has lost the field `name`. */
const losing = (maker, name) => ({
  ...ts,
  [maker](...args) {
    const made = ts[maker](...args);
    delete made[name];
    return made;
  },
});

test("the real compiler passes", () => expect(verifyCompiler(ts)).toBe(ts));

test.each([
  ["createTextWriter", { ...ts, createTextWriter: undefined }],
  ["getErrorSummaryText", { ...ts, getErrorSummaryText: undefined }],
  ["SourceFile.commentDirectives", losing("createSourceFile", "commentDirectives")],
  ["SourceFile.checkJsDirective", losing("createSourceFile", "checkJsDirective")],
  ["SourceFile.parseDiagnostics", losing("createSourceFile", "parseDiagnostics")],
  ["Program.getBindAndCheckDiagnostics", losing("createProgram", "getBindAndCheckDiagnostics")],
  [
    "BuilderProgram.getProgramOrUndefined",
    losing("createAbstractBuilder", "getProgramOrUndefined"),
  ],
])("a compiler without %s is refused, also when a host passes it in", (name, compiler) => {
  const message = `trymark cannot use TypeScript ${ts.version}, which lacks ${name}.`;
  expect(() => verifyCompiler(compiler)).toThrow(message);
  const program = ts.createProgram([], {});
  expect(() => plugin(program, undefined, {}, { ts: compiler })).toThrow(message);
  expect(() => plugin(program, {}, { ts: compiler })).toThrow(message);
});

test("an old compiler that a host passes in is refused by its version", () => {
  expect(() => verifyCompiler({ ...ts, version: "5.4.5" })).toThrow(
    /needs TypeScript 5\.9 or 6 .*found 5\.4\.5.*\n.*npm install/,
  );
});
