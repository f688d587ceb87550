// `npm start`: builds the example with tspc, shows what one function became, and runs it.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { installFolder } from "../../scripts/install-folder.js";
import { functionIn, sideBySide } from "./listing.js";

const example = import.meta.dirname;
const tspc = join(example, "../../node_modules/ts-patch/bin/tspc.js");
const args = process.argv.slice(2);

/** Runs a script, and ends this process with its exit code if it fails. */
function node(cwd: string, ...command: string[]): void {
  const { status } = spawnSync(process.execPath, command, { cwd, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

function listing(file: string): string[] {
  return [file, "", ...functionIn(readFileSync(join(example, file), "utf8"), "readManifest")];
}

installFolder(example);
console.log("Building examples/check-packages with tspc.\n");
node(".", tspc, "-p", example);

if (args.length === 0) {
  const columns = [listing("src/manifest.ts"), listing("dist/manifest.js")] as const;
  console.log(`${sideBySide(...columns, process.stdout.columns ?? Infinity)}\n`);
  console.log("Checking the installed packages. To check others: npm start -- <path>...\n");
}
// npm runs scripts in the root of the checkout, but a path is relative to where it was typed.
node((args.length > 0 && process.env.INIT_CWD) || ".", join(example, "dist/main.js"), ...args);
