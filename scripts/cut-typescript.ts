// Cuts the two copies of TypeScript 6 that the package carries out of the installed npm package:
// `parser.js`, which is all that the lowering needs, and `compiler.js`, which adds the checker and
// the emit for projects that have no 5.9 or 6. Neither has the language service or the library files.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { rolldown } from "rolldown";
import { minifySync } from "rolldown/utils";
import { toolsSource } from "./tools-source.js";

const path = createRequire(import.meta.url).resolve("typescript");
const whole = readFileSync(path, "utf8");
/** The bundle starts each of its source files with a comment such as `// src/compiler/core.ts`. */
const [preamble = "", index = "", ...files] = whole.split(/^(?=\/\/ src\/)/m);

/** Of the services, we need `transform`, `transpileModule`, and methods such as `node.getStart`. */
const KEPT_FILE =
  /^\/\/ src\/(compiler\/|services\/(types|utilities|transpile|transform|services)\.ts)/;
const kept = files.filter((file) => KEPT_FILE.test(file)).join("");
const NEEDS_CHECKER = /Program|Checker|SolutionBuilder|AbstractBuilder|Host|^transpile|^emitFiles/;

type Export = [name: string, local: string];

/** TypeScript's exports that `code` declares. */
function exportsIn(code: string): Export[] {
  const declared = new Set(code.match(/(?<=^(?:function\*?|var) )\w+/gm));
  return [...index.matchAll(/^ {2}(\w+): \(\) => (\w+),?$/gm)]
    .map(([, name = "", local = ""]): Export => [name, local])
    .filter(([, local]) => declared.has(local));
}

/** The code that `exports` reach. They are plain properties, which are faster than its getters. */
async function reachedBy(exports: Export[]): Promise<string> {
  const code = `${preamble.slice(preamble.indexOf("var __defProp"))}${kept}
    module.exports = { ${exports.map(([name, local]) => `${name}: ${local}`).join()} };`;
  const bundle = await rolldown({
    input: "typescript.cjs",
    platform: "node",
    plugins: [
      {
        name: "typescript",
        resolveId: (id, importer) => ({ id, external: importer !== undefined }),
        load: () => code,
      },
    ],
  });
  const { output } = await bundle.generate({ format: "cjs", strict: true, minify: false });
  return withoutUnusedMessages(output[0].code);
}

/** All messages are in one object, which a bundler cannot thin out. */
function withoutUnusedMessages(code: string): string {
  const used = new Set(code.match(/(?<=\bDiagnostics\.)\w+/g));
  return code.replace(/^\s*(\w+): diag\(.*\n/gm, (line, name: string) =>
    used.has(name) ? line : "",
  );
}

export async function cutTypeScript(folder: string): Promise<void> {
  const notice =
    `${preamble.slice(0, preamble.indexOf("*/") + 2)}\n` +
    "// Changed for trymark: unused parts are left out, and the rest is minified. See LICENSE.txt.\n";
  // Our source may use an export whose name is a word in it.
  const words = new Set(toolsSource().match(/\w+/g));
  const used = exportsIn(kept).filter(([name]) => words.has(name));
  // `trymark check` hands the compiler to Vue's tools, which may call any function of its core.
  const core = exportsIn(files.filter((file) => file.startsWith("// src/compiler/")).join(""));
  const cuts = {
    compiler: [...new Map([...used, ...core])],
    parser: used.filter(([name]) => !NEEDS_CHECKER.test(name)),
  };
  mkdirSync(folder, { recursive: true });
  for (const [name, exports] of Object.entries(cuts)) {
    // Compressing would turn functions into closures that are made on each call.
    const options = { compress: false, mangle: { toplevel: true } };
    const { code, errors } = minifySync(`${name}.cjs`, await reachedBy(exports), options);
    if (errors[0]) throw new Error(`TypeScript cannot be minified: ${errors[0].message}`);
    // Node prints the line of an uncaught error, so none may be a megabyte long.
    writeFileSync(
      join(folder, `${name}.js`),
      notice + code.replace(/(?<=})(?=function \w+\()/g, "\n"),
    );
  }
  for (const name of ["LICENSE.txt", "ThirdPartyNoticeText.txt"]) {
    copyFileSync(join(dirname(path), "..", name), join(folder, name));
  }
}
