// A watch build with the plugin, on files in memory, with the work of each pass counted.
import { basename, join } from "node:path";
import ts from "typescript";
import { expect, test, vi } from "vitest";
import { checkFile } from "../../../../analysis/types/check.js";
import trymark from "../../../../transformer/hosts/tsc/plugin.js";
import { checkout } from "../../../support/project.js";

vi.mock("../../../../analysis/types/check.js", { spy: true });

const root = join(checkout, "watched");
const module = (error, uses, body = "") => `import { Ok, try$, type Result } from "trymark";
${uses ? `import { run as step } from "./${uses}";` : `declare const step: () => Result<1, "a">;`}
export function run(): Result<1, ${error}> { ${body} return Ok(try$(step())); }`;

test("an edit redoes our work only for the files that the compiler checks again", () => {
  const files = {
    [join(root, "base.ts")]: module('"a"'),
    [join(root, "user.ts")]: module('"a"', "base"),
    [join(root, "apart.ts")]: module('"a"'),
  };
  const listeners = new Map();
  let pass;
  let rebuild;
  const names = (paths) =>
    paths
      .filter((path) => path in files)
      .map((path) => basename(path, ".ts"))
      .sort();
  const system = {
    ...ts.sys,
    fileExists: (path) => path in files || ts.sys.fileExists(path),
    readFile: (path) => files[path] ?? ts.sys.readFile(path),
    directoryExists: (path) => path === root || ts.sys.directoryExists(path),
    writeFile: (path) => pass.emitted.push(path.replace(/\.js$/, ".ts")),
    watchFile: (path, listener) => (listeners.set(path, listener), { close() {} }),
    watchDirectory: () => ({ close() {} }),
    setTimeout: (callback) => (rebuild = callback),
    clearTimeout() {},
  };
  const createBuilder = (rootNames, options, host, old) => {
    const program = ts.createProgram({ rootNames, options, host, oldProgram: old?.getProgram() });
    const { getBindAndCheckDiagnostics } = program;
    program.getBindAndCheckDiagnostics = (file) => (
      pass.checked.push(file.fileName),
      getBindAndCheckDiagnostics(file)
    );
    return ts.createEmitAndSemanticDiagnosticsBuilderProgram(
      trymark(program, host, {}, { ts }),
      host,
      old,
    );
  };
  const count = (action) => {
    pass = { checked: [], emitted: [], codes: [] };
    checkFile.mockClear();
    action();
    const ours = names(checkFile.mock.calls.map(([, , file]) => file.fileName));
    expect(ours).toEqual(names(pass.checked));
    return { checked: ours, emitted: names(pass.emitted), codes: pass.codes };
  };
  const edit = (name, text) =>
    count(() => {
      files[join(root, name)] = text;
      listeners.get(join(root, name))(join(root, name), ts.FileWatcherEventKind.Changed);
      rebuild();
    });

  const options = {
    strict: true,
    declaration: true,
    module: ts.ModuleKind.Preserve,
    lib: ["lib.es2023.d.ts"],
    skipLibCheck: true,
    rootDir: checkout,
    paths: { trymark: [join(checkout, "runtime/index.ts")] },
  };
  const report = ({ code, file }) => file?.fileName in files && pass.codes.push(code);
  const host = ts.createWatchCompilerHost(
    Object.keys(files),
    options,
    system,
    createBuilder,
    report,
    () => {},
  );
  const all = ["apart", "base", "user"];
  expect(count(() => ts.createWatchProgram(host))).toEqual({
    checked: all,
    emitted: all,
    codes: [],
  });

  expect(edit("base.ts", module('"a"', undefined, "step();"))).toEqual({
    checked: ["base"],
    emitted: ["base"],
    codes: [],
  });
  const both = ["base", "user"];
  expect(edit("base.ts", module('"a" | "b"'))).toEqual({
    checked: both,
    emitted: both,
    codes: [90201],
  });
  // The error stays, though its file is not looked at.
  expect(edit("apart.ts", module('"a" | "c"'))).toEqual({
    checked: ["apart"],
    emitted: ["apart"],
    codes: [90201],
  });
});
