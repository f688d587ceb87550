import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { installedPackageOf } from "../analysis/packages.js";

/** The licence of each installed package that one of `modules`, which are paths, belongs to. */
export function licencesOf(modules: Iterable<string>): string {
  const packages = [...modules].flatMap((path) => installedPackageOf(path) ?? []);
  const names = new Map(packages.map(({ folder, name }) => [folder, name]));
  const notices = [...names].sort().map(([folder, name]) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} is bundled, but has no licence file.`);
    return `== ${name} ==\n\n${readFileSync(join(folder, file), "utf8").trim()}\n`;
  });
  return notices.join("\n");
}
