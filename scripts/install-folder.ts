// The benchmarks and the example have a package.json of their own, so that what they need stays
// out of the root's, which an install from git would download.
import { execSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";

const checkout = join(import.meta.dirname, "..");

/**
 * Fills a folder's node_modules from its lockfile, unless it has the versions that its package.json
 * pins, and links the checkout there. Code below the folder then gets the built package as
 * "trymark".
 */
export function installFolder(folder: string): void {
  const modules = join(folder, "node_modules");
  const pinned = Object.entries(readManifest(folder)?.dependencies ?? {});
  if (pinned.some(([name, version]) => readManifest(join(modules, name))?.version !== version)) {
    execSync("npm ci --prefer-offline --ignore-scripts --no-audit --no-fund", {
      cwd: folder,
      stdio: [0, 2, 2],
    });
  }
  // Not a `file:` dependency, as the lockfile would then have to repeat the root package.json.
  const link = join(modules, "trymark");
  if (!existsSync(link)) {
    rmSync(link, { force: true });
    symlinkSync(relative(modules, checkout), link, "junction");
  }
}

interface Manifest {
  version?: string;
  dependencies?: Record<string, string>;
}

function readManifest(folder: string): Manifest | undefined {
  const path = join(folder, "package.json");
  return existsSync(path) ? (JSON.parse(readFileSync(path, "utf8")) as Manifest) : undefined;
}
