// Installing tools is slow, so one install serves many projects, each in a folder below it.
import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, onTestFinished } from "vitest";
import { installProject, run, writeFiles } from "./project.js";

/** No tool is to report on its use, or to look for updates. */
const OFFLINE = {
  DO_NOT_TRACK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  ASTRO_TELEMETRY_DISABLED: "1",
  ASTRO_DISABLE_UPDATE_CHECK: "true",
  NG_CLI_ANALYTICS: "false",
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  WRANGLER_HIDE_BANNER: "true",
  CLOUDFLARE_CF_FETCH_ENABLED: "false",
};

/**
 * Installs `packages` on first use. Gives a function that makes a project that sees them, by default
 * in a folder with a space and a non-ASCII letter in its name.
 */
export function toolbox(packages, prefix = "my café-") {
  let installing;
  return async function project(files, links = {}) {
    const tools = await (installing ??= installProject([...new Set(packages)]));
    const dir = mkdtempSync(join(tools, prefix));
    writeFiles(dir, { "package.json": { private: true, type: "module" }, ...files });
    for (const [name, target] of Object.entries(links)) {
      mkdirSync(join(dir, "node_modules"), { recursive: true });
      symlinkSync(join(dir, target), join(dir, "node_modules", name));
    }
    const environment = (runtime = process.execPath) => ({
      PATH: [join(tools, "node_modules/.bin"), dirname(runtime), process.env.PATH].join(delimiter),
      // Jest and others keep caches in the temporary folder.
      TMPDIR: tools,
      XDG_CONFIG_HOME: tools,
      NO_COLOR: "1",
      ...OFFLINE,
    });
    return {
      dir,
      write: (changed) => writeFiles(dir, changed),
      /** Runs a command line with the tools, and perhaps another runtime, first on the PATH. */
      async sh(command, { runtime, env } = {}) {
        const result = await run(dir, "sh", ["-c", command], { ...environment(runtime), ...env });
        // ts-jest colours its errors whatever it is told.
        return { ...result, output: stripVTControlCharacters(result.output) };
      },
      /**
       * Starts a server that lives until the test ends. Gives the match of `ready` in its output,
       * with `output()` for all that it has printed since it started.
       */
      start: (command, ready, { runtime, env } = {}) =>
        start(dir, command, { ...environment(runtime), ...env }, ready),
    };
  };
}

/** Checks that a command ended well, and shows its output if not. */
export function succeeded(result) {
  expect(result.status, result.output).toBe(0);
  return result;
}

function start(cwd, command, env, ready) {
  // In a process group of its own, so that it ends with the shell that started it.
  const child = spawn("sh", ["-c", command], { cwd, env, detached: true });
  const closed = new Promise((resolve) => child.on("close", resolve));
  onTestFinished(async () => {
    if (child.exitCode === null) process.kill(-child.pid, "SIGKILL");
    await closed;
  });
  return new Promise((resolve, reject) => {
    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text) => {
        const match = ready.exec((output += text));
        if (match)
          resolve(Object.assign(match, { output: () => stripVTControlCharacters(output) }));
      });
    }
    void closed.then(() => reject(new Error(`${command} ended:\n${output}`)));
  });
}

/** The text files below a folder, by their paths in it, without what an install or a build adds. */
export function readFolder(dir, prefix = "") {
  const entries = readdirSync(dir, { withFileTypes: true })
    .filter(({ name }) => name !== "node_modules" && name !== "dist")
    .flatMap((entry) =>
      entry.isDirectory()
        ? Object.entries(readFolder(join(dir, entry.name), `${prefix}${entry.name}/`))
        : [[prefix + entry.name, readFileSync(join(dir, entry.name), "utf8")]],
    );
  return Object.fromEntries(entries);
}
