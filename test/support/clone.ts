import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { checkout, scratchFolder } from "./project.js";

/** A new folder with the files that a clone would have if the working tree were committed. */
export function freshClone() {
  const clone = scratchFolder();
  const args = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  const names = execFileSync("git", args, { cwd: checkout, encoding: "utf8" }).split("\0");
  for (const name of names.filter((each) => each && existsSync(join(checkout, each)))) {
    cpSync(join(checkout, name), join(clone, name));
  }
  return clone;
}
