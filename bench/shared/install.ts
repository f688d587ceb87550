// The libraries that we compare with are large, and only the benchmarks need them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { installFolder } from "../../scripts/install-folder.js";

const bench = join(import.meta.dirname, "..");

export type Peer = "neverthrow" | "better-result" | "effect";

/** Lets a file below bench/ import a peer, or "trymark" to get the built package. */
export function installPeers(): void {
  installFolder(bench);
}

/** The version of a peer that the benchmarks use. */
export function peerVersion(name: Peer): string {
  return JSON.parse(readFileSync(join(bench, "package.json"), "utf8")).dependencies[name];
}
