// Global set-up of the host tests: packs the package once, as `npm publish` would.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

export default function pack() {
  const scratch = mkdtempSync(join(tmpdir(), "trymark-hosts-"));
  execFileSync("npm", ["pack", "--silent", "--pack-destination", scratch]);
  process.env.TRYMARK_TARBALL = join(scratch, readdirSync(scratch)[0]);
  // Not `rmSync`: it would block Vitest for so long that it takes its last worker to have hung.
  return () => rm(scratch, { recursive: true, force: true });
}
