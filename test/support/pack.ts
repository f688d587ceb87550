// Global set-up of the host tests: packs the package once, as `npm publish` would.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export default function pack() {
  const scratch = mkdtempSync(join(tmpdir(), "trymark-hosts-"));
  execFileSync("npm", ["pack", "--silent", "--pack-destination", scratch]);
  process.env.TRYMARK_TARBALL = join(scratch, readdirSync(scratch)[0]);
  return () => rmSync(scratch, { recursive: true, force: true });
}
