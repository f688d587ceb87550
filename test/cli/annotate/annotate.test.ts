import fs, {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { join, relative } from "node:path";
import { afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { annotate } from "../../../cli/annotate/annotate.js";
import { Drafts } from "../../../cli/annotate/drafts.js";
import { UsageError } from "../../../cli/usage.js";
import { checkout, writeFiles } from "../../support/project.js";
import {
  after,
  before,
  buildErrors,
  createProject,
  tsconfig,
} from "../../analysis/fixes/workspace.js";
import { sources, unnameable } from "./sources.js";

afterEach(() => vi.restoreAllMocks());

/** Runs the command. Paths in its output are given from `dir`. */
function run(dir, ...args) {
  const output = { stdout: "", stderr: "" };
  const spies = Object.keys(output).map((stream) =>
    vi.spyOn(process[stream], "write").mockImplementation((text) => {
      output[stream] += text.replaceAll(`${relative("", dir)}/`, "");
      return true;
    }),
  );
  const programs = vi.spyOn(Drafts.prototype, "createProgram");
  try {
    const succeeded = annotate(["-p", dir, ...args]);
    return { succeeded, ...output, programs: programs.mock.calls.length };
  } finally {
    for (const spy of [...spies, programs]) spy.mockRestore();
  }
}

const read = (dir, name) => readFileSync(join(dir, name), "utf8");

describe("a whole project", () => {
  let dir, first;
  beforeAll(() => {
    dir = createProject(sources);
    first = run(dir);
  });

  it.each(Object.keys(sources))("writes just what %s lacks", (name) => {
    expect(read(dir, name)).toBe(after(sources[name]));
  });

  it("says how much it wrote, and leaves a project that builds", () => {
    const texts = Object.values(sources).filter((text) => text.includes("«"));
    const count = texts.join().match(/«\)?: /g).length;
    expect(first).toMatchObject({
      succeeded: true,
      stdout: `Wrote ${count} return types in ${texts.length} files.\n`,
      stderr: "",
    });
    expect(buildErrors(dir)).toEqual([]);
  });

  it("changes nothing in a second run", () => {
    const times = () => Object.keys(sources).map((name) => statSync(join(dir, name)).mtimeMs);
    const earlier = times();
    expect(run(dir)).toMatchObject({ succeeded: true, stdout: "No return type is missing.\n" });
    expect(times()).toEqual(earlier);
  });
});

it("does what its page shows", () => {
  const page = read(checkout, "docs/annotate.md");
  const [given, wanted] = [...page.matchAll(/```ts.*\n([^]*?)```/g)].map(([, code]) => code);
  const dir = createProject({ "main.ts": given });
  run(dir);
  expect(read(dir, "main.ts")).toBe(wanted);
});

it("reports what it cannot name, with file and line, and writes the rest", () => {
  const config = tsconfig({ allowJs: true, checkJs: true, noEmit: true });
  const dir = createProject({ ...unnameable, "tsconfig.json": config });
  const { succeeded, stdout, stderr } = run(dir);
  const expected = Object.keys(unnameable)
    .sort()
    .flatMap((name) => {
      expect(read(dir, name)).toBe(after(unnameable[name]));
      return after(unnameable[name])
        .split("\n")
        .flatMap((line, index) => {
          const reason = / \/\/ (.*)/.exec(line)?.[1];
          return reason ? [[`${name}(${index + 1}`, expect.stringContaining(reason)]] : [];
        });
    });
  const reports = stderr.split(/\n(?=\S)/).map((report) => [report.split(",")[0], report]);
  expect(reports).toEqual(expected);
  expect(stderr).toContain(
    "main.ts(6,14): error: The return type of `hidden` cannot be written.\n" +
      "  `Secret` is not exported from steps.ts. Export it.\n",
  );
  expect({ succeeded, stdout }).toEqual({
    succeeded: false,
    stdout: "Wrote 2 return types in 1 file.\n",
  });
});

it("follows a chain of any depth with two programs, through callbacks and recursion too", () => {
  const depth = 600;
  const type = '«: Result<number, "bad">»';
  const link = (n) =>
    [
      `function f${n}(x: number)${type} { return Ok(try$(f${n + 1}(x))); }`,
      `const f${n} = (x: number) => Ok(x).andThen((y)${type} => Ok(try$(f${n + 1}(y))));`,
      `function f${n}(x: number)${type} { return Ok(x ? try$(f${n}(x - 1)) : try$(f${n + 1}(x))); }`,
    ][n % 3];
  const text = `import { Ok, try$, type Result } from "trymark";
${Array.from({ length: depth }, (_, n) => link(n)).join("\n")}
declare function f${depth}(x: number): Result<number, "bad">;`;
  const dir = createProject({ "chain.ts": text });
  expect(run(dir)).toMatchObject({ succeeded: true, programs: 2 });
  expect(read(dir, "chain.ts")).toBe(after(text));
});

it("goes through project references that have not been built", () => {
  const options = { composite: true, rootDir: "src", outDir: "dist" };
  const files = {
    "tsconfig.json": { files: [], references: [{ path: "app" }] },
    "core/package.json": { name: "@shop/core", type: "module", exports: "./dist/index.js" },
    "core/tsconfig.json": tsconfig(options),
    "core/src/index.ts": `export * from "./errors.js";\nexport * from "./stock.js";`,
    "core/src/errors.ts": `export class SoldOut { readonly kind = "sold out" }`,
    "core/src/stock.ts": `import { Ok, try$, type Result } from "trymark";
import type { SoldOut } from "./errors.js";
declare function count(): Result<number, SoldOut>;
export const reserve = ()«: Result<number, SoldOut>» => Ok(try$(count()) - 1);`,
    "app/package.json": { name: "@shop/app", type: "module" },
    "app/tsconfig.json": tsconfig(options, { references: [{ path: "../core" }] }),
    "app/src/order.ts": `import { reserve«, type SoldOut» } from "@shop/core";
import { Ok, try$«, type Result» } from "trymark";
export const order = ()«: Result<string, SoldOut>» => Ok(String(try$(reserve())));`,
    "app/src/main.ts": `import { Ok, try$«, type Result» } from "trymark";
import { order } from "./order.js";«
import type { SoldOut } from "@shop/core";»
export const main = ()«: Result<string, SoldOut>» => Ok(try$(order()));`,
  };
  const dir = createProject({ ...files, "node_modules/@shop/.keep": "" });
  symlinkSync(join(dir, "core"), join(dir, "node_modules/@shop/core"));
  expect(run(dir)).toMatchObject({ succeeded: true, stdout: "Wrote 3 return types in 3 files.\n" });
  for (const name of Object.keys(files).filter((each) => each.endsWith(".ts"))) {
    expect(read(dir, name)).toBe(after(files[name]));
  }
  expect(buildErrors(join(dir, "app"))).toEqual([]);
});

describe("the files", () => {
  const steps = {
    "errors.ts": `export class Bad { readonly bad = true }`,
    "parse.ts": `export declare function parse(): import("trymark").Result<1, import("./errors.js").Bad>;`,
  };
  const marked = `// Café 𝒳
import { Ok, try$«, type Result» } from "trymark";
import { parse } from "./parse.js";«
import type { Bad } from "./errors.js";»
\t
export const run = ()«: Result<number, Bad>» => Ok(try$(parse()) + 1);`;
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");

  it("keep their encoding, line ends, mode and links, or are refused", () => {
    const kept = {
      "bom.ts": (text) => Buffer.from(`\uFEFF${text}\n`),
      "crlf.ts": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
      "cr.ts": (text) => Buffer.from(text.replaceAll("\n", "\r")),
      "mixed.ts": (text) => Buffer.from(text.replace("\n", "\r\n")),
      "utf16le.ts": utf16,
      "utf16be.ts": (text) => utf16(text).swap16(),
      "executable.ts": (text) => Buffer.from(`#!/usr/bin/env node\n${text}`),
      "linked.txt": (text) => Buffer.from(text),
    };
    const refused = {
      "latin1-name.ts": (text) => Buffer.from(`${text} let café;`, "latin1"),
      "latin1.ts": (text) => Buffer.from(text, "latin1"),
      "read-only.ts": (text) => Buffer.from(text),
      "unmarked-utf16.ts": (text) => Buffer.from(text, "utf16le"),
    };
    const encoded = Object.entries({ ...kept, ...refused }).map(([name, encode]) => [
      name,
      encode(before(marked)),
    ]);
    const dir = createProject({ ...steps, ...Object.fromEntries(encoded) });
    chmodSync(join(dir, "executable.ts"), 0o777);
    chmodSync(join(dir, "read-only.ts"), 0o444);
    symlinkSync("linked.txt", join(dir, "link.ts"));
    const names = readdirSync(dir);

    expect(run(dir).stderr.split(/\n(?=\S)/)).toEqual([
      expect.stringMatching(/^latin1-name.ts\(.*encoding/),
      expect.stringMatching(/^latin1.ts\(5,14\).*\n.*not valid UTF-8/),
      expect.stringMatching(/^read-only.ts\(5,14\).*\n.*read-only/),
      expect.stringMatching(/^unmarked-utf16.ts\(1,1\).*encoding/),
    ]);
    for (const [name, encode] of Object.entries({ ...kept, ...refused })) {
      const text = name in kept ? after(marked) : before(marked);
      expect(readFileSync(join(dir, name)).toString("latin1"), name).toBe(
        encode(text).toString("latin1"),
      );
    }
    expect(statSync(join(dir, "executable.ts")).mode & 0o777).toBe(0o777);
    expect(lstatSync(join(dir, "link.ts")).isSymbolicLink()).toBe(true);
    expect(readdirSync(dir)).toEqual(names);
  });

  it("are left alone by --dry, which shows the edits", () => {
    const dir = createProject({ ...steps, "main.ts": marked });
    expect(run(dir, "--dry").stdout).toBe(`--- main.ts
+++ main.ts
@@ -2 +2 @@
-import { Ok, try$ } from "trymark";
+import { Ok, try$, type Result } from "trymark";
@@ -3,0 +4 @@
+import type { Bad } from "./errors.js";
@@ -5 +6 @@
-export const run = () => Ok(try$(parse()) + 1);
+export const run = (): Result<number, Bad> => Ok(try$(parse()) + 1);
Would write 1 return type in 1 file.
`);
    expect(read(dir, "main.ts")).toBe(before(marked));
  });

  it("are all left alone if one cannot be written, or is edited meanwhile", () => {
    const dir = createProject({ ...steps, "a.ts": marked, "b.ts": marked });
    const names = readdirSync(dir);
    const { writeFileSync } = fs;
    const spy = vi.spyOn(fs, "writeFileSync");
    spy.mockImplementationOnce(writeFileSync).mockImplementationOnce((path, bytes) => {
      writeFileSync(path, bytes.subarray(0, 9));
      throw new Error("ENOSPC: no space left on device");
    });
    expect(() => run(dir)).toThrow(/b\.ts cannot be written, so no file was changed.\n {2}ENOSPC/);
    expect([read(dir, "a.ts"), read(dir, "b.ts")]).toEqual([before(marked), before(marked)]);

    spy.mockImplementationOnce((...args) => {
      writeFileSync(...args);
      writeFiles(dir, { "b.ts": "// Saved by an editor." });
    });
    expect(() => run(dir)).toThrow(/changed while annotate was at work/);
    expect([read(dir, "a.ts"), read(dir, "b.ts")]).toEqual([
      before(marked),
      "// Saved by an editor.",
    ]);
    expect(readdirSync(dir)).toEqual(names);
  });
});

it("refuses a wrong command line, and a tsconfig.json that is wrong or includes nothing", () => {
  const dir = createProject({});
  for (const argument of ["--wet", "src/main.ts", "-p"]) {
    expect(() => run(dir, argument)).toThrow(UsageError);
  }
  expect(() => run(dir)).toThrow(/tsconfig.json includes no source files/);
  writeFiles(dir, { "tsconfig.json": '{\n  "compilerOptions": { "strict" true }\n}' });
  expect(() => run(dir)).toThrow(/tsconfig.json:2: ':' expected/);
  writeFiles(dir, { "tsconfig.json": { references: [{ path: "gone" }] } });
  expect(() => run(dir)).toThrow(/gone\/tsconfig.json cannot be read/);
});
