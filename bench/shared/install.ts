// The libraries that we compare with are large, and only the benchmarks need them.
import { execSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";

const bench = join(import.meta.dirname, "..");

export type Peer = "neverthrow" | "better-result" | "effect";

/**
 * Fills bench/node_modules from the lockfile, unless it is up to date, and links the checkout
 * there. A file below bench/ can then import a peer, or "trymark" to get the built package.
 */
export function installPeers(): void {
  const { dependencies } = readManifest(bench);
  if (Object.entries(dependencies).some(([name, version]) => installedVersion(name) !== version)) {
    execSync("npm ci --ignore-scripts --no-audit --no-fund", { cwd: bench, stdio: [0, 2, 2] });
  }
  // Not a `file:` dependency, as the lockfile would then have to repeat the root package.json.
  const link = join(bench, "node_modules/trymark");
  if (!existsSync(link)) {
    rmSync(link, { force: true });
    symlinkSync("../..", link, "junction");
  }
}

/** The version of a peer that the benchmarks use. */
export function peerVersion(name: Peer): string {
  return readManifest(bench).dependencies[name];
}

function installedVersion(name: string): string | undefined {
  const folder = join(bench, "node_modules", name);
  return existsSync(join(folder, "package.json")) ? readManifest(folder).version : undefined;
}

function readManifest(folder: string): { version: string; dependencies: Record<Peer, string> } {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}
