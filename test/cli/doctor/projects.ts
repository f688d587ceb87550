import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { examine } from "../../../cli/doctor/doctor.js";
import { writeFiles } from "../../support/project.js";

export const MARKED = 'import { try$ } from "trymark";\nexport const f = (r) => try$(r);';

/** A folder with `files`, which lasts until the test ends. */
export function folderWith(files) {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), "trymark-doctor-")));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  writeFiles(dir, files);
  return dir;
}

/** What the doctor says of a project with `files`, when it is run in the folder `below`. */
export const report = (files, below = "") => examine(join(folderWith(files), below));
