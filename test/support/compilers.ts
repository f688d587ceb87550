// Each version of TypeScript, installed as its documentation says, and small projects to build.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { installProject, locked, run, writeFiles } from "./project.js";

const packages = {
  5.9: ["typescript@5.9", "ts-patch@3.3"],
  6: [locked("typescript"), locked("ts-patch")],
  7: [
    "@typescript/native@npm:typescript@7.1",
    ...["typescript", "neverthrow", "ts-results-es", "better-result"].map(locked),
  ],
};
const installs = {};

/** The folder of a project with that version of TypeScript, installed once for each test file. */
export function installed(version) {
  return (installs[version] ??= installProject(packages[version]));
}

export const plugin = { transform: "trymark/transformer", transformProgram: true };

export function tsconfig(options = {}, rest = {}) {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    lib: ["es2022"],
    module: "nodenext",
    types: [],
    skipLibCheck: true,
    rootDir: "src",
    outDir: "dist",
    plugins: [plugin],
    ...options,
  };
  return { compilerOptions, include: ["src"], ...rest };
}

/** A module with no marker, whose `parse` fails with the type `error`. */
export const parse = (error = '"nan"') => `import { Err, Ok, type Result } from "trymark";
export type ParseError = ${error};
// Kept as it is.
export function parse(text: string): Result<number, ParseError> {
  return Number.isNaN(Number(text)) ? Err("nan") : Ok(Number(text));
}
`;

export const main = `import { Ok, try$, type Result } from "trymark";
import { parse } from "./parse.js";
declare const console: { log(text: string): void };

export function double(text: string): Result<number, "nan"> {
  // A comment on the marker.
  const n = try$(parse(text));
  if (n < 0) throw new Error("negative");
  return Ok(n * 2);
}
console.log([double("21"), double("x")].map((it) => (it.ok ? it.value : it.error)).join());
`;

/** What `main` prints. */
export const answer = "42,nan\n";
/** A `parse` that `main` does not fit, and the error that it then has. */
export const widerParse = parse('"nan" | "huge"');
export const typeError = /src\/main\.ts\(7,13\): error TS90201: try\$ can return "huge" here/;

/** A project below `root`, by default of `main` and `parse`. `command` builds it. */
export function project(root, [command, ...first], files = {}) {
  const dir = mkdtempSync(join(root, "a project "));
  const bin = (name) => join(root, "node_modules/.bin", name);
  const write = (changes) => writeFiles(dir, changes);
  write({ "tsconfig.json": tsconfig(), "src/parse.ts": parse(), "src/main.ts": main, ...files });
  return {
    dir,
    write,
    read: (path) => readFileSync(join(dir, path), "utf8"),
    has: (path) => existsSync(join(dir, path)),
    tool: (name, ...args) => run(dir, bin(name), args),
    build: (...args) => run(dir, bin(command), [...first, ...args]),
    node: async (...args) => (await run(dir, process.execPath, args)).output,
    watch: (...args) => watch(dir, bin(command), [...first, ...args, "--watch"]),
  };
}

/** Starts a watch build. `until` waits for a pass whose output matches, and gives that output. */
function watch(cwd, command, args) {
  const child = spawn(command, [...args, "--preserveWatchOutput", "--pretty", "false"], { cwd });
  const exit = once(child, "exit");
  onTestFinished(async () => void (child.kill(), await exit));
  let output = "";
  let wake;
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => ((output += text), wake?.(true)));
  }
  return {
    async until(pattern) {
      for (;;) {
        const [pass] = /^[^]*?Watching for file changes\./.exec(output) ?? [];
        output = output.slice(pass?.length);
        if (pass && pattern.test(pass)) return pass;
        if (pass) continue;
        const more = new Promise((resolve) => (wake = resolve));
        if ((await Promise.race([more, exit])) !== true) throw new Error(`It ended:\n${output}`);
      }
    },
  };
}
