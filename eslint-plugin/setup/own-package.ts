import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { packageAround, type Package } from "../../analysis/packages.js";

export const ownPackage: Package | undefined = packageAround(
  dirname(fileURLToPath(import.meta.url)),
);
