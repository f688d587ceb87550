// The plugin as a plain transformer factory, as ts-loader and ts-jest call it.
import { join } from "node:path";
import { expect, test } from "vitest";
import trymark from "../../../../transformer/hosts/tsc/plugin.js";
import { fixtureProgram, folder } from "../../../analysis/types/fixtures.js";

const path = join(folder, "inferred.ts");

function emit(returnType, options) {
  const source = `import { Ok, try$, type Result } from "trymark";
export const copy = (r: Result<1, "a">): ${returnType} => Ok(try$(r));`;
  const program = fixtureProgram({ [path]: source }, { noEmit: false, rootDir: "/" });
  let output;
  const transformers = { before: [trymark(program, options)] };
  program.emit(
    program.getSourceFile(path),
    (_, text) => (output = text),
    undefined,
    false,
    transformers,
  );
  return output;
}

test("lowers a file, tracing it on request", () => {
  expect(emit('Result<1, "a">')).toMatch(/if \(!r\.ok\)\s+return r;/);
  expect(emit('Result<1, "a">', { trace: true })).toContain('r.$trace("copy", "inferred.ts", 2,');
});

test("throws the errors of a file, having no other way to report them", () => {
  expect(() => emit('Result<1, "b">')).toThrow(/inferred\.ts\(2,\d+\): error TS90201/);
});

test("refuses a trace option that is not true or false", () => {
  expect(() => emit("never", { trace: "on" })).toThrow('must be true or false, not "on"');
});
