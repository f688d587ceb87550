import { mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { tsconfig } from "../../../support/compilers.js";
import {
  checkout,
  installProject,
  locked,
  run,
  scratchFolder,
  writeFiles,
} from "../../../support/project.js";
import { succeeded } from "../../../support/toolbox.js";
import { startServer } from "./tsserver.js";

/** The entry as the manual gives it. */
const entry = JSON.parse(
  /\{ "name": .* \}/.exec(readFileSync(join(checkout, "docs/editor.md"), "utf8"))[0],
);

const steps = `import { Err, Ok, type Result } from "trymark";
export class Missing { readonly kind = "missing"; }
export const read = (path: string): Result<string, Missing> => (path ? Ok(path) : Err(new Missing()));
export const parse = (text: string): Result<number, "bad"> => (text ? Ok(+text) : Err("bad"));
export const load = async () => parse("1");
`;
const main = `import { Ok, try$ } from "trymark";
import { load, parse, read } from "./steps.js";

export async function port(path: string) {
  return Ok(try$(read(path)).length);
}
`;
const files = (plugins = [entry], rest = {}) => ({
  "tsconfig.json": tsconfig({ plugins, verbatimModuleSyntax: true }),
  "src/steps.ts": steps,
  "src/main.ts": main,
  ...rest,
});

let tools;
beforeAll(async () => {
  tools = await installProject([
    ...["typescript", "ts-patch", "neverthrow"].map(locked),
    "typescript-5.9@npm:typescript@5.9",
    "typescript-5.5@npm:typescript@5.5",
    "pnpm@10.18",
  ]);
});

function start(typescript, projectFiles) {
  const dir = mkdtempSync(join(tools, "a project "));
  writeFiles(dir, projectFiles);
  return { dir, ...startServer(join(tools, "node_modules", typescript), dir) };
}

/** Applies the one quick fix of the one error, which must be `error`. */
async function fix(file, error, description) {
  expect(await file.errors()).toEqual([error]);
  const fixes = await file.fixes((await file.diagnostics())[0]);
  expect(fixes.map((each) => each.description)).toEqual([description]);
  await fixes[0].apply();
}

async function typeAndFix(server) {
  const file = await server.open("src/main.ts");
  await fix(
    file,
    "90202 try$(read(path))",
    "Write the return type: Promise<Result<number, Missing>>",
  );
  expect(await file.errors()).toEqual([]);

  await file.replace("try$(read(path)).length", "try$(parse(try$(read(path))))");
  await fix(file, "90201 try$(parse(try$(read(path))))", 'Add "bad" to the error type.');
  expect(await file.errors()).toEqual([]);

  await file.replace("  return", "  try$(load());\n  return");
  const missingAwait = (await file.diagnostics()).find(({ code }) => code === 90208);
  const [awaiting] = await file.fixes(missingAwait);
  expect(awaiting.description).toBe("Await the promise first.");
  await awaiting.apply();
  expect(await file.errors()).toEqual([]);
  expect(file.text()).toBe(`import { Ok, try$, type Result } from "trymark";
import { load, parse, read, type Missing } from "./steps.js";

export async function port(path: string): Promise<Result<number, Missing | "bad">> {
  try$(await load());
  return Ok(try$(parse(try$(read(path)))));
}
`);
  // VS Code asks for this list, and then for the fixes of these errors only.
  const fixable = await server.request("getSupportedCodeFixes");
  expect(fixable).toEqual(expect.arrayContaining(["90201", "90202", "90208", "2304"]));
  return file;
}

it.each(["typescript", "typescript-5.9"])(
  "shows and fixes errors as one types, in %s",
  async (typescript) => {
    const server = start(typescript, files());
    const file = await typeAndFix(server);

    // An unsaved edit of the callee shows in the caller.
    const callee = await server.open("src/steps.ts");
    await callee.replace('Result<number, "bad">', 'Result<number, "bad" | "huge">');
    expect(await file.errors()).toEqual([
      "90201 try$(await load())",
      "90201 try$(parse(try$(read(path))))",
    ]);

    await file.replace("  try$(await", "  // @ts-expect-error\n  try$(await");
    await file.replace("  return", "  // @ts-ignore\n  return");
    expect(await file.errors()).toEqual([]);
    await callee.replace(' | "huge"', "");
    expect(await file.errors()).toEqual(["2578 // @ts-expect-error"]);

    // A misplaced marker, beside an error of TypeScript's own, which keeps its fix.
    await file.replace("  // @ts-expect-error\n", "");
    await file.replace("export async", 'try$(parse("1"));\nErr(1);\nexport async');
    expect(await file.errors()).toEqual(["90101 try$", "2304 Err"]);
    const [ours, theirs] = await file.diagnostics();
    expect(await file.fixes(ours)).toEqual([]);
    expect((await file.fixes(theirs))[0].description).toMatch(/import from "trymark"/);

    // Code that is half typed.
    await file.replace(
      'try$(parse("1"));\nErr(1);',
      "const f = () => try$(\nconst g = (x => Ok(try$(x., ",
    );
    expect((await file.errors()).join()).not.toContain("90001");
  },
);

it("says what the build says, from one entry, for another library's Results too", async () => {
  const theirs = `import { ok, type Result } from "neverthrow";
import { try$ } from "trymark/interop";
declare function count(): Result<number, "closed">;
export const twice = () => ok(try$(count()) * 2);
`;
  const server = start("typescript", files([entry], { "src/theirs.ts": theirs }));
  const opened = [await server.open("src/main.ts"), await server.open("src/theirs.ts")];
  const { output } = await run(server.dir, join(tools, "node_modules/.bin/tspc"), ["--noEmit"]);
  for (const file of opened) {
    const [{ start, category, code, text }] = await file.diagnostics();
    expect(output).toContain(`(${start.line},${start.offset}): ${category} TS${code}: ${text}`);
  }
  await fix(opened[1], "90202 try$(count())", 'Write the return type: Result<number, "closed">');
  expect(await opened[1].errors()).toEqual([]);
});

it("loads under pnpm", async () => {
  const dir = scratchFolder();
  writeFiles(dir, { "package.json": { private: true, type: "module" }, ...files() });
  const args = ["add", "--store-dir", join(tools, "store"), "--config.hoist=false"];
  const packages = [process.env.TRYMARK_TARBALL, locked("typescript")];
  succeeded(await run(dir, join(tools, "node_modules/.bin/pnpm"), [...args, ...packages]));
  await typeAndFix(startServer(join(dir, "node_modules/typescript"), dir));
});

const withOwnError = { "src/main.ts": `${main}export const count: number = "one";\n` };

it("says so in a TypeScript that is too old, and leaves the service working", async () => {
  const server = start("typescript-5.5", files([entry], withOwnError));
  const file = await server.open("src/main.ts");
  expect(await file.errors()).toEqual(["2322 count", "90001 try$"]);
  expect((await file.diagnostics())[1]).toMatchObject({
    category: "warning",
    text: expect.stringMatching(
      /It runs TypeScript 5\.5\.\d+, and trymark\/editor needs 5\.9 or 6/,
    ),
  });
  expect(await file.hover("count")).toBe("const count: number");
  expect(await (await server.open("src/steps.ts")).errors()).toEqual([]);
});

it("survives a fault of its own, and shows it", async () => {
  // A plugin before ours, which breaks a method of the checker that only we call.
  writeFiles(tools, {
    "node_modules/saboteur/package.json": { name: "saboteur" },
    "node_modules/saboteur/index.js": `module.exports = () => ({
      create: ({ languageService: service }) => ({
        ...service,
        getProgram() {
          const program = service.getProgram();
          if (program?.getSourceFiles().some(({ text }) => text.includes('count: number = "one"'))) {
            program.getTypeChecker().getResolvedSignature = () => { throw new RangeError("sabotage"); };
          }
          return program;
        },
      }),
    });`,
  });
  const server = start("typescript", files([{ name: "saboteur" }, entry], withOwnError));
  const file = await server.open("src/main.ts");
  expect(await file.errors()).toEqual(["2322 count", "90001 try$"]);
  const [, warning] = await file.diagnostics();
  expect(warning.text).toContain("trymark/editor failed on this file: sabotage");
  expect(await file.fixes({ ...warning, code: 90202 })).toEqual([]);
  expect(server.log()).toMatch(/trymark\/editor: RangeError: sabotage\n +at /);

  await file.replace('"one"', "1");
  expect(await file.errors()).toEqual(["90202 try$(read(path))"]);
});

it("runs the rules where the entry has them, with their suggestions as quick fixes", async () => {
  const drop = `import { Ok, type Result } from "trymark";
import { parse } from "./steps.js";
export function run(): Result<void, "bad"> {
  parse("1");
  return Ok();
}
`;
  const open = (more) =>
    start("typescript", files([{ ...entry, ...more }], { "src/main.ts": drop })).open(
      "src/main.ts",
    );
  expect(await (await open({})).errors()).toEqual([]);

  const file = await open({ rules: { "must-use-result": "warn" } });
  const [warning] = await file.diagnostics();
  expect(warning).toMatchObject({ code: 90401, category: "warning" });
  const fixes = await file.fixes(warning);
  expect(fixes.map(({ description }) => description)).toEqual([
    "Return the failure with try$.",
    "Discard it with `void`.",
  ]);
  await fixes[0].apply();
  expect(file.text()).toContain('  try$(parse("1"));');
  expect(await file.errors()).toEqual([]);

  const wrong = await (await open({ rules: { "no-unwarp": "warn" } })).diagnostics();
  expect(wrong).toMatchObject([
    { code: 90002, text: expect.stringContaining('no rule "no-unwarp"') },
  ]);
});
