// Projects outside the checkout, as users have them.
import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export const checkout = join(import.meta.dirname, "../..");

/** Writes files below a folder. An object is written as JSON. */
export function writeFiles(dir, files) {
  for (const [name, content] of Object.entries(files)) {
    const raw = typeof content === "string" || content instanceof Uint8Array;
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), raw ? content : JSON.stringify(content, null, 2));
  }
}

/** Runs a command to its end. Gives `{ status, stdout, stderr, output }`. */
export function run(cwd, command, args = [], env = {}) {
  // What npm and Vitest tell their children about this checkout is not for a user's project.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle)_|npm_config_local_prefix|VITEST|NODE_ENV$)/.test(name),
  );
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, {
      cwd,
      env: { ...Object.fromEntries(inherited), NO_COLOR: "1", ...env },
      stdio: ["ignore", "pipe", "pipe"],
    });
    let stdout = "";
    let stderr = "";
    child.stdout.setEncoding("utf8").on("data", (text) => (stdout += text));
    child.stderr.setEncoding("utf8").on("data", (text) => (stderr += text));
    child.on("error", reject);
    child.on("close", (status) => resolve({ status, stdout, stderr, output: stdout + stderr }));
  });
}

/** `name@version` of a package as this checkout has it locked. */
export function locked(name) {
  const { packages } = JSON.parse(readFileSync(join(checkout, "package-lock.json"), "utf8"));
  return `${name}@${packages[`node_modules/${name}`].version}`;
}

/** A new empty folder, removed when the host tests end. */
export function scratchFolder() {
  return realpathSync(mkdtempSync(join(dirname(process.env.TRYMARK_TARBALL), "project-")));
}

/** A new project with the packed package and `packages` installed. For the host tests only. */
export async function installProject(packages = [], files = {}) {
  const dir = scratchFolder();
  writeFiles(dir, { "package.json": { name: "app", private: true, type: "module" }, ...files });
  const args = ["install", "--prefer-offline", process.env.TRYMARK_TARBALL, ...packages];
  const { status, output } = await run(dir, "npm", args);
  if (status !== 0) throw new Error(`npm ${args.join(" ")} failed:\n${output}`);
  return dir;
}
