// `trymark lsp` as an editor meets it, on TypeScript 6 and on 7 alone.
import { once } from "node:events";
import { mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { startServer, uriOf } from "../../../scripts/lsp-client.js";
import { main, parse, tsconfig, widerParse } from "../../support/compilers.js";
import { checkout, locked } from "../../support/project.js";
import { succeeded, toolbox } from "../../support/toolbox.js";

const withRules = (rules = {}, options = {}, rest = {}) =>
  tsconfig({ plugins: [{ name: "trymark/editor", rules }], ...options }, rest);
const files = { "tsconfig.json": withRules(), "src/parse.ts": parse(), "src/main.ts": main };
const MISFIT = "90201 try$(parse(text))";
const soon = (check) => vi.waitFor(check, { timeout: 90_000, interval: 20 });

async function editor(...apps) {
  const cli = join(apps[0].dir, "../node_modules/trymark/dist/esm/cli.js");
  const { child, connection } = await startServer(
    [cli, "lsp", "--stdio"],
    apps.map(({ dir }) => dir),
  );
  const exit = once(child, "exit");
  onTestFinished(async () => void (connection.dispose(), child.kill(), await exit));
  const published = [];
  const logs = [];
  connection.onNotification("textDocument/publishDiagnostics", (it) => published.push(it));
  connection.onNotification("window/logMessage", ({ message }) => logs.push(message));

  function open(name, app = apps[0], text = readFileSync(join(app.dir, name), "utf8")) {
    const uri = uriOf(join(app.dir, name));
    const document = TextDocument.create(uri, "typescript", 1, text);
    connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "typescript", version: 1, text },
    });
    const all = () => published.filter((it) => it.uri === uri);
    const diagnostics = () =>
      all().at(-1)?.version === document.version ? all().at(-1).diagnostics : undefined;
    function change(contentChanges) {
      TextDocument.update(document, contentChanges, document.version + 1);
      const textDocument = { uri, version: document.version };
      connection.sendNotification("textDocument/didChange", { textDocument, contentChanges });
    }
    return {
      all,
      diagnostics,
      text: () => document.getText(),
      set: (text) => change([{ text }]),
      close: () => connection.sendNotification("textDocument/didClose", { textDocument: { uri } }),
      /** Waits for these problems, each as its code and the text that it underlines. */
      shows: (...expected) =>
        soon(() =>
          expect(diagnostics()?.map((it) => `${it.code} ${document.getText(it.range)}`)).toEqual(
            expected,
          ),
        ),
      /** Applies the quick fix of the first problem whose title matches. */
      async fix(title) {
        const [first] = diagnostics();
        const request = {
          textDocument: { uri },
          range: first.range,
          context: { diagnostics: [first] },
        };
        const actions = await connection.sendRequest("textDocument/codeAction", request);
        expect(actions.map((it) => it.title)).toContainEqual(expect.stringMatching(title));
        const { edit } = actions.find((it) => title.test(it.title));
        change([{ text: TextDocument.applyEdits(document, edit.changes[uri]) }]);
      },
    };
  }
  return { child, connection, exit, logs, open };
}

const onSeven = toolbox(["typescript@7.1"]);

describe.each([
  ["6", toolbox([locked("typescript")])],
  ["7", onSeven],
])("on TypeScript %s", (version, project) => {
  test("it reports on unsaved text, and each quick fix answers its problem", async () => {
    const { open, logs } = await editor(await project(files));
    const [file, other] = [open("src/main.ts"), open("src/parse.ts")];
    await file.shows();

    other.set(widerParse);
    await file.shows(MISFIT);
    await file.fix(/^Add "huge"/);
    await file.shows();
    expect(file.text()).toContain('Result<number, "nan" | "huge">');

    // The letters before the marker are of more than one byte, and of more than one code unit.
    const start =
      'import { Ok, try$, type Result } from "trymark";\nimport { parse } from "./parse.js";\n/* é😀 */ ';
    file.set(`${start}export const f = (text: string) => Ok(try$(parse(text)));`);
    await file.shows(expect.stringMatching(/^90202 /));
    await file.fix(/^Write the return type: Result<number, ParseError>/);
    await file.shows();

    file.set(
      `${start}export const f = async (p: Promise<Result<1, 2>>): Promise<Result<1, 2>> => Ok(try$(p));`,
    );
    await file.shows(expect.stringMatching(/^90208 /));
    await file.fix(/^Await/);
    await file.shows();

    file.set(
      `${start}export function f(): Result<1, "nan" | "huge"> { parse("1"); return Ok(1); }`,
    );
    await file.shows(expect.stringMatching(/ parse\("1"\)$/));
    await file.fix(/try\$/);
    await file.shows();
    expect(file.text()).toContain('try$(parse("1"));');

    // What was not saved is gone.
    file.set(main);
    await file.shows(MISFIT);
    other.close();
    await file.shows();
    expect(logs).toEqual([]);
  });

  test("it follows the disk, tsconfig.json and its base, and new files", async () => {
    const app = await project({
      ...files,
      "tsconfig.json": { extends: "./base.json" },
      "base.json": withRules(),
    });
    const { open } = await editor(app);
    const file = open("src/main.ts");
    await file.shows();
    app.write({ "src/parse.ts": widerParse });
    await file.shows(MISFIT);
    rmSync(join(app.dir, "src/parse.ts"));
    await file.shows();
    app.write({ "src/parse.ts": widerParse });
    await file.shows(MISFIT);

    const added = open(
      "src/deep/new.ts",
      app,
      'import { parse } from "../parse.js";\nparse("1").unwrap();',
    );
    await soon(() => expect(added.diagnostics()).toBeDefined());
    app.write({ "src/deep/new.ts": added.text() });
    await added.shows(expect.stringMatching(/ unwrap$/));
    app.write({ "base.json": withRules({ "no-unwrap": "warn" }) });
    await soon(() => expect(added.diagnostics()).toMatchObject([{ severity: 2 }]));
    app.write({ "base.json": withRules({ "no-such-rule": "warn" }) });
    await added.shows("90002 import");
    app.write({ "base.json": tsconfig() });
    await added.shows();
  });

  test("it follows an imported package from its first build, through cleaning and package.json", async () => {
    const manifest = (types) => ({ type: "module", exports: { import: { types } } });
    const built = { "lib/dist/esm/wide.ts": widerParse, "lib/dist/narrow.ts": parse() };
    const app = await project({
      "tsconfig.json": withRules(),
      "lib/package.json": manifest("./dist/esm/wide.ts"),
      "src/parse.ts": 'export * from "lib";',
      "src/main.ts": main,
    });
    mkdirSync(join(app.dir, "node_modules"));
    symlinkSync("../lib", join(app.dir, "node_modules/lib"));
    const file = (await editor(app)).open("src/main.ts");
    for (let build = 1; build <= 2; build++) {
      rmSync(join(app.dir, "lib/dist"), { recursive: true, force: true });
      await file.shows();
      // A bundler writes the types well after the folder.
      app.write({ "lib/dist/esm/other.js": "" });
      await sleep(300);
      app.write(built);
      await file.shows(MISFIT);
    }
    app.write({ "lib/package.json": manifest("./dist/narrow.ts") });
    await file.shows();
  });

  test("it sees a new open file that only an import brings in, once that is saved", async () => {
    const app = await project({ ...files, "src/main.ts": main.replace("./parse", "../parse") });
    const { open } = await editor(app);
    const file = open("src/main.ts");
    await file.shows();
    await open("parse.ts", app, widerParse).shows();
    app.write({ "parse.ts": widerParse });
    await file.shows(MISFIT);
  });

  test("it survives text that is not Unicode, and a URI that is no path", async () => {
    const entry = { name: "trymark/editor", rules: {}, resultTypes: ["Outcome"] };
    const own = `// \xe9\xa9 is half of a sequence
      export type Outcome = { ok: true } | { ok: false };
      export declare function save(): Outcome;`;
    const { open, connection, logs } = await editor(
      await project({
        ...files,
        "tsconfig.json": tsconfig({ plugins: [entry] }),
        "src/own.ts": Buffer.from(own, "latin1"),
      }),
    );
    connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri: "file:///a%2Fb.ts", languageId: "typescript", version: 1, text: "" },
    });
    const file = open("src/main.ts");
    await file.shows();
    // The other open files are checked after a pause.
    await sleep(300);
    file.set('/* \ud83d */ import { save } from "./own.js"; save();');
    await file.shows("90401 save()");
    expect(logs).toEqual([]);
  });

  test("it reads referenced projects from their unsaved source, in several folders", async () => {
    const monorepo = await project({
      "tsconfig.json": { files: [], references: [{ path: "./app.json" }] },
      "app.json": tsconfig({}, { references: [{ path: "./lib" }] }),
      "lib/tsconfig.json": tsconfig({ composite: true }),
      "lib/src/parse.ts": parse(),
      "src/main.ts": main.replace("./parse.js", "../lib/src/parse.js"),
    });
    const second = await project({
      ...files,
      "src/parse.ts": widerParse,
      "loose.ts": `${main}try$(Ok(1));`,
    });
    const { open } = await editor(monorepo, second);
    const file = open("src/main.ts");
    await open("src/main.ts", second).shows(MISFIT);
    await open("loose.ts", second).shows("90001 try$", "90101 try$");
    await file.shows();
    open("lib/src/parse.ts").set(widerParse);
    await file.shows(MISFIT);
  });

  test("it survives half-typed code, and answers only the last of a burst", async () => {
    const { open, logs, connection, exit } = await editor(
      await project({ ...files, "src/parse.ts": widerParse }),
    );
    const file = open("src/main.ts");
    await file.shows(MISFIT);
    for (let end = main.indexOf("export"); end < main.length; end += 7) {
      file.set(main.slice(0, end));
      await soon(() => expect(file.diagnostics()).toBeDefined());
    }
    expect(logs).toEqual([]);

    const before = file.all().length;
    for (let end = 1; end <= main.length; end++) file.set(main.slice(0, end));
    await file.shows(MISFIT);
    expect(file.all().length - before).toBeLessThan(main.length / 2);

    await connection.sendRequest("shutdown");
    await connection.sendNotification("exit");
    expect(await exit).toEqual([0, null]);
  });

  if (version !== "7") return;
  test("it starts the compiler again if that dies", async () => {
    const { open, child } = await editor(await project(files));
    const file = open("src/main.ts");
    await file.shows();
    const children = `/proc/${child.pid}/task/${child.pid}/children`;
    const kill = () => process.kill(Number(readFileSync(children, "utf8")), "SIGKILL");
    kill();
    open("src/parse.ts").set(widerParse);
    await file.shows(MISFIT);

    file.set(
      main
        .replace('number, "nan">', "number, string>")
        .replace("try$(parse(text));", '1; parse("");'),
    );
    await file.shows('90401 parse("")');
    kill();
    await file.fix(/try\$/);
    await file.shows();
  });
});

test("with no TypeScript, it reports misplaced markers and says what to install", async () => {
  const app = await toolbox([])({
    "jsconfig.json": {},
    "a.js": 'import { try$ } from "trymark"; (r) => try$(r); try$(r);',
  });
  const file = (await editor(app)).open("a.js");
  await file.shows("90001 try$", "90101 try$");
  expect(file.diagnostics()[0].message).toContain("npm install --save-dev typescript");
  expect(await app.sh("trymark lsp")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--stdio"),
  });
});

test("the manual's recipe for Neovim shows an error in an unsaved buffer", async () => {
  const [, recipe] = /```lua\n([^]*?)```/.exec(
    readFileSync(join(checkout, "docs/editor.md"), "utf8"),
  );
  const app = await onSeven({
    ...files,
    "init.lua": recipe,
    "edit.lua": `
      vim.api.nvim_buf_set_lines(0, 4, 5, false, { "export function double(text: string): Result<number, 0> {" })
      vim.wait(90000, function() return #vim.diagnostic.get(0) > 0 end)
      for _, it in ipairs(vim.diagnostic.get(0)) do io.write(it.lnum + 1, " ", it.code, " ", it.source) end`,
  });
  const command =
    "XDG_CACHE_HOME=$PWD XDG_STATE_HOME=$PWD nvim --headless -n -i NONE -u init.lua src/main.ts -S edit.lua -c qa!";
  expect(succeeded(await app.sh(command)).stdout).toBe("7 90201 trymark");
});
