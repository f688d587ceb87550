import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The licence of each installed package that one of `modules`, which are paths, belongs to. */
export function licencesOf(modules: Iterable<string>): string {
  const PACKAGE = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
  const folders = new Set([...modules].flatMap((path) => PACKAGE.exec(path)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} is bundled, but has no licence file.`);
    const name = folder.replace(/.*node_modules./, "");
    return `== ${name} ==\n\n${readFileSync(join(folder, file), "utf8").trim()}\n`;
  });
  return notices.join("\n");
}
