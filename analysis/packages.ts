// Which package a file belongs to.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { memoize } from "./maps.js";

export interface Package {
  readonly name: string;
  readonly version: string;
  readonly folder: string;
}

/** The package in node_modules that holds a file. Its path alone tells. */
export function installedPackageOf(fileName: string): Omit<Package, "version"> | undefined {
  const [folder, name] =
    /^.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(fileName) ?? [];
  return folder && name ? { name: name.replace("\\", "/"), folder } : undefined;
}

/** The name of the package, installed or in the workspace, that holds a file. */
export const packageNameOf: (fileName: string) => string | undefined = memoize(
  (fileName) => (installedPackageOf(fileName) ?? packageAround(dirname(fileName)))?.name,
);

/** The nearest package with a name, at or above `folder`. */
export const packageAround: (folder: string) => Package | undefined = memoize((folder) => {
  const parent = dirname(folder);
  return readPackage(folder) ?? (parent === folder ? undefined : packageAround(parent));
});

function readPackage(folder: string): Package | undefined {
  try {
    const text = readFileSync(join(folder, "package.json"), "utf8").replace(/^\uFEFF/, "");
    const { name, version } = JSON.parse(text) as Partial<Package>;
    return name === undefined ? undefined : { name, version: version ?? "", folder };
  } catch {
    return undefined;
  }
}
