// From the paths that the user gave to package.json files.
import { existsSync } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { context, Ok, Result, try$, type ContextError } from "trymark";

/** A path that does not exist is passed on, to be reported with the files that cannot be read. */
export async function findManifests(path: string): Promise<Result<string[], ContextError>> {
  if (basename(resolve(path)) === "node_modules") return installedIn(path);
  const stats = await Result.tryAsync(() => stat(path));
  return Ok([stats.isOkAnd((found) => found.isDirectory()) ? join(path, "package.json") : path]);
}

async function installedIn(folder: string): Promise<Result<string[], ContextError>> {
  const listing = await Result.tryAsync(() => readdir(folder, { withFileTypes: true }));
  // The message is built only if the listing has failed.
  const entries = try$(listing, context(`cannot list the packages in ${folder}`));
  const manifests: string[] = [];
  for (const entry of entries) {
    if (entry.isFile() || entry.name.startsWith(".")) continue;
    const path = join(folder, entry.name);
    const isScope = entry.name.startsWith("@");
    if (!isScope) manifests.push(join(path, "package.json"));
    // Links are not followed any further, as they may lead in a circle.
    const more = isScope ? path : join(path, "node_modules");
    if (!entry.isDirectory() || !existsSync(more)) continue;
    const nested = try$(await installedIn(more));
    manifests.push(...nested);
  }
  return Ok(manifests);
}
