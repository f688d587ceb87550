import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { installPeers } from "../shared/install.js";

export const outputFolder = join(import.meta.dirname, "dist");
const tspc = join(import.meta.dirname, "../../node_modules/ts-patch/bin/tspc.js");

/** Builds every contestant with `tspc` and the plugin, and ours again with each option. */
export function compileWorkloads(): void {
  installPeers();
  rmSync(outputFolder, { recursive: true, force: true });
  for (const config of ["tsconfig.json", "tsconfig.traced.json", "tsconfig.optimized.json"]) {
    const project = join(import.meta.dirname, "workloads", config);
    execFileSync(process.execPath, [tspc, "-p", project], { stdio: "inherit" });
  }
}
