// Faults to plant in the rules. Each takes one check out, and the random programs must notice.
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const checkout = join(import.meta.dirname, "../../..");

/** The function of eslint-plugin/ to replace, what it then always answers, and where that shows. */
export const faults = [
  ["guards/same-behaviour.ts", "failsAlike", "true", "union"],
  ["guards/same-behaviour.ts", "isSameObject", "true", "classes"],
  ["guards/same-behaviour.ts", "testsAlike", "true", "class"],
  ["guards/same-behaviour.ts", "readsAlike", "true", "classes"],
  ["guards/writes.ts", "mayBeChanged", "false", "union"],
  ["guards/inference.ts", "reliesOnDefault", "false", "trymark"],
  ["guards/safe-try.ts", "cleansUp", "false", "neverthrow"],
  ["guards/return-type.ts", "isInferred", "false", "trymark"],
  ["edits/contents.ts", "mayBeThenable", "false", "neverthrow"],
  ["edits/comments.ts", "commentsLostBy", "[]", "trymark"],
  ["combinators/matches.ts", "keepsType", "true", "trymark"],
];

export async function rulesWith([file, name, answer]) {
  const folder = join(checkout, "node_modules/.cache/planted-faults");
  mkdirSync(folder, { recursive: true });
  const outfile = join(folder, `${name}.mjs`);
  function onLoad({ path }) {
    if (path !== join(checkout, "eslint-plugin", file)) return undefined;
    const source = readFileSync(path, "utf8");
    if (!source.includes(`function ${name}(`)) throw new Error(`${file} has no function ${name}.`);
    return { contents: `${source}\n${name} = () => ${answer};`, loader: "ts" };
  }
  await build({
    entryPoints: [join(checkout, "eslint-plugin/index.ts")],
    outfile,
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    plugins: [{ name: "fault", setup: (it) => it.onLoad({ filter: /\.ts$/ }, onLoad) }],
  });
  return (await import(pathToFileURL(outfile))).default.rules;
}
