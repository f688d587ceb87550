// A folder outside the checkout in which generated projects are built, and the builds measured.
import { execSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import type { Files } from "./projects.js";

export const checkout = join(import.meta.dirname, "../..");
export const tspc = join(checkout, "node_modules/ts-patch/bin/tspc.js");

/** `--write` updates the page; `--quick` is a small run, to try the benchmark itself. */
export function readFlags(): { write?: boolean; quick?: boolean } {
  const { values } = parseArgs({
    options: { write: { type: "boolean" }, quick: { type: "boolean" } },
  });
  if (values.write && values.quick) throw new Error("--quick gives no figures to write.");
  return values;
}

export function buildPackage(): void {
  execSync("npm run --silent build", { cwd: checkout, stdio: [0, 2, 2] });
}

/** A folder that has the built package, our compiler and `packages`. It is removed at exit. */
export function createWorkspace(...packages: string[]): string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "trymark-bench-")));
  process.on("exit", () => rmSync(root, { recursive: true, force: true }));
  writeFileSync(join(root, "package.json"), '{ "type": "module" }');
  if (packages.length > 0) {
    const command = `npm install --silent --prefer-offline ${packages.join(" ")}`;
    execSync(command, { cwd: root, stdio: [0, 2, 2] });
  }
  mkdirSync(join(root, "node_modules"), { recursive: true });
  symlinkSync(checkout, join(root, "node_modules/trymark"), "junction");
  symlinkSync(
    join(checkout, "node_modules/typescript"),
    join(root, "node_modules/typescript"),
    "junction",
  );
  return root;
}

/** Writes `files` to a new folder of the workspace, so that every build starts from nothing. */
export function writeProject(workspace: string, files: Files): string {
  const dir = mkdtempSync(join(workspace, "project-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), text);
  }
  return dir;
}

const reportPeak = `data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))`;

/** Runs a Node program, which must succeed. The peak memory is that of its own process. */
export function measure(
  cwd: string,
  args: readonly string[],
  node: string = process.execPath,
): { seconds: number; megabytes: number } {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(node, ["--import", reportPeak, ...args], {
    cwd,
    encoding: "utf8",
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stdout}${stderr}`);
  return { seconds, megabytes: Number(stderr.trim().split("\n").at(-1)) / 1024 };
}

/** Throws unless the first module in the folder `dist` runs as its source says. */
export async function verifyOutput(dist: string): Promise<void> {
  const { parseOrder0 } = await import(pathToFileURL(join(dist, "order0.js")).href);
  const good = parseOrder0({ id: "a", lines: [{ sku: "b", quantity: 2, price: 3 }] });
  const bad = parseOrder0({ id: "a", lines: [{ sku: "b", quantity: "2", price: 3 }] });
  if (good.value?.lines[0].price !== 3 || bad.error?.field !== "quantity") {
    throw new Error(`The output in ${dist} gives wrong answers.`);
  }
}
