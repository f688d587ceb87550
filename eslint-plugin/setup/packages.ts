import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export interface Package {
  readonly name: string;
  readonly version: string;
  readonly folder: string;
}

const packages = new Map<string, Package | undefined>();

function readPackage(folder: string): Package | undefined {
  try {
    const text = readFileSync(join(folder, "package.json"), "utf8").replace(/^\uFEFF/, "");
    const { name, version } = JSON.parse(text) as Partial<Package>;
    return name === undefined ? undefined : { name, version: version ?? "", folder };
  } catch {
    return undefined;
  }
}

/** The nearest package with a name, at or above `folder`. */
function packageAround(folder: string): Package | undefined {
  if (!packages.has(folder)) {
    const parent = dirname(folder);
    const found = readPackage(folder) ?? (parent === folder ? undefined : packageAround(parent));
    packages.set(folder, found);
  }
  return packages.get(folder);
}

/** The name of the package, installed or in the workspace, that holds a file of the program. */
export function packageNameOf(fileName: string): string | undefined {
  const installed = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)\//.exec(fileName)?.[1];
  return installed ?? packageAround(dirname(fileName))?.name;
}

export const ownPackage: Package | undefined = packageAround(
  dirname(fileURLToPath(import.meta.url)),
);
