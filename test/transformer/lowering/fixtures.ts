// Compiles fixtures/lowering with the real compiler, and runs what it emits in a real process.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import ts from "typescript";
import { attach } from "../../../transformer/hosts/tsc/program.js";
import { checkout, run, writeFiles } from "../../support/project.js";

export const folder = join(checkout, "fixtures/lowering");
const sources = readdirSync(folder).filter((name) => /\.tsx?$/.test(name));
export const fixtures = sources
  .filter((name) => /\btry\$\(/.test(readFileSync(join(folder, name), "utf8")))
  .map((name) => name.replace(/\.tsx?$/, ""));

const libraries = new Map();

export function createProgram(settings, rewrite = (text) => text) {
  const { options, errors } = ts.convertCompilerOptionsFromJson(
    {
      target: "es2022",
      module: "esnext",
      lib: ["es2022", "esnext.disposable"],
      types: [],
      strict: true,
      noCheck: true,
      jsx: "react",
      jsxFactory: "h",
      jsxFragmentFactory: "Fragment",
      ...settings,
    },
    folder,
  );
  if (errors.length > 0) throw new Error(errors[0].messageText);
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) => {
    if (name.startsWith(folder)) {
      return ts.createSourceFile(name, rewrite(readFileSync(name, "utf8"), name), rest[0]);
    }
    if (!libraries.has(name)) libraries.set(name, getSourceFile(name, ...rest));
    return libraries.get(name);
  };
  const roots = sources.map((name) => join(folder, name));
  const program = ts.createProgram(roots, options, host);
  attach(ts, program, {});
  return program;
}

/** The emitted files, by name. */
export function emit(program) {
  const files = {};
  program.emit(undefined, (path, text) => (files[basename(path)] = text));
  return files;
}

const runner = `
const { reset, run } = await import("./probes.js");
const show = (result) => (result.ok ?? result.isOk()) ? "Ok " + JSON.stringify(result.value) : "error" in result ? "Err " + JSON.stringify(result.error) : "None";
const reports = {};
for (const name of process.argv.slice(2)) {
  const module = await import("./" + name + ".js");
  let report = "";
  for (const key of Object.keys(module).sort().filter((key) => typeof module[key] === "function")) {
    report += key + "\\n";
    for (let failAt = 0, steps = 0; failAt <= steps; failAt++) {
      reset(failAt);
      const result = await module[key]();
      if (failAt === 0) steps = run.steps;
      report += "  " + run.events.join(", ") + " → " + show(result) + "\\n";
    }
  }
  reports[name] = report;
}
console.log(JSON.stringify(reports));
`;

/** Runs each exported function once to its end, and once more for each step that can fail. */
export async function runAll(files, names, { type = "module", node = process.execPath } = {}) {
  const dir = mkdtempSync(join(tmpdir(), "trymark-fixtures-"));
  try {
    const exports = {
      "./jsx-runtime": "./jsx-runtime.js",
      "./jsx-dev-runtime": "./jsx-runtime.js",
    };
    writeFiles(dir, { ...files, "run.mjs": runner, "package.json": { name: "ui", type, exports } });
    mkdirSync(join(dir, "node_modules"));
    symlinkSync(checkout, join(dir, "node_modules/trymark"), "junction");
    const neverthrow = "node_modules/neverthrow";
    symlinkSync(join(checkout, neverthrow), join(dir, neverthrow), "junction");
    const { status, stdout, output } = await run(dir, node, ["run.mjs", ...names]);
    if (status !== 0) throw new Error(output);
    return JSON.parse(stdout);
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

export const runsFile = (name) => join(folder, `${name}.runs.txt`);

export function recordedRuns(names) {
  return Object.fromEntries(names.map((name) => [name, readFileSync(runsFile(name), "utf8")]));
}
