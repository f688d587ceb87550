// Bundles the extension, with the licences of what is in the bundle.
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "rolldown";
import { licencesOf } from "../../scripts/licences.js";

void build({
  input: "extension.ts",
  platform: "node",
  external: ["vscode"],
  output: { format: "cjs", file: "dist/extension.js", minify: true },
}).then(({ output: [chunk] }) => {
  const own = readFileSync("../../LICENSE", "utf8");
  writeFileSync("dist/LICENCES.txt", `${own}\n${licencesOf(chunk.moduleIds)}`);
});
