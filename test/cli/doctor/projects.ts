import { mkdtempSync, realpathSync, rmSync, symlinkSync, mkdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";
import { examine } from "../../../cli/doctor/doctor.js";
import { checkout, writeFiles } from "../../support/project.js";

export const MARKED = 'import { try$ } from "trymark";\nexport const f = (r) => try$(r);';

const INSTALLED = Object.fromEntries([
  ["trymark", checkout],
  ...["typescript", "ts-patch"].map((name) => [name, join(checkout, "node_modules", name)]),
]);

/** A folder with `files`, which lasts until the test ends. Each of `links` is put in node_modules. */
export function folderWith(files, links = {}) {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), "trymark-doctor-")));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  writeFiles(dir, files);
  for (const [name, target] of Object.entries({ ...INSTALLED, ...links })) {
    if (!target) continue;
    mkdirSync(dirname(join(dir, "node_modules", name)), { recursive: true });
    symlinkSync(resolve(dir, target), join(dir, "node_modules", name));
  }
  return dir;
}

/** What the doctor says of a project with `files`, when it is run in the folder `below`. */
export const report = (files, below = "", links = {}) =>
  examine(join(folderWith(files, links), below));
