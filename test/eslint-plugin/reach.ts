// The rules pass over a file that no type of ours can reach. These are the ways in.
import ts from "typescript";
import { describe, expect, it, vi } from "vitest";
import { createProgram, lint, once } from "./project.js";

const result = `import("trymark").Result<1, "no">`;
const saver = `declare function save(): ${result};`;

const programOf = (files, options) =>
  createProgram(
    { "globals.d.ts": "", "store.ts": `export ${saver}`, ...files },
    { lib: ["lib.es2023.d.ts"], moduleDetection: ts.ModuleDetectionKind.Auto, ...options },
  );
const reports = (program, name, options) =>
  lint(program, name, "must-use-result", options).map(({ messageId }) => messageId);

describe("by imports", () => {
  const reached = {
    named: `import { save } from "./store.js"; save();`,
    reexported: `import { save } from "./star.js"; save();`,
    type: `import type * as store from "./store.js"; declare const s: typeof store; s.save();`,
    importType: `export declare const store: typeof import("./store.js"); store.save();`,
    dynamic: `export const store = await import("./store.js"); store.save();`,
    required: `import store = require("./store.js"); store.save();`,
    inferred: `import { run } from "./wrapper.js"; run();`,
    built: `import { save } from "built"; save();`,
    // The search from the first passes the second, which is linted after it.
    cycleA: `import { save } from "./cycleB.js"; export { save as again } from "./star.js"; save();`,
    cycleB: `import { again } from "./cycleA.js"; export const save = () => again(); again();`,
    tagged: `import { lock } from "./lock.js"; lock();`,
  };
  const program = once(() =>
    programOf({
      ...Object.fromEntries(Object.entries(reached).map(([name, code]) => [`${name}.ts`, code])),
      "star.ts": `export * from "./plain.js"; export * from "./store.js";`,
      "wrapper.ts": `import { save } from "./store.js"; export const run = () => save();`,
      "node_modules/built/index.d.ts": `export ${saver}`,
      "lock.ts": `/** @mustUse */ export class Lock {} export const lock = () => new Lock();`,
      "plain.ts": `import { other } from "other"; export const id = <T>(x: T) => x; id(other());`,
    }),
  );

  it.each(Object.keys(reached))("%s", (name) => {
    expect(reports(program(), `${name}.ts`)).toEqual(["dropped"]);
  });

  it("a file that is only imported by those is not looked at", () => {
    const asked = vi.spyOn(program().getTypeChecker(), "getTypeOfSymbol");
    expect(reports(program(), "plain.ts")).toEqual([]);
    expect(lint(program(), "plain.ts", "no-misused-result")).toEqual([]);
    expect(asked).not.toHaveBeenCalled();
    asked.mockRestore();
  });

  it("unless additionalTypes may name one of its types", () => {
    expect(reports(program(), "plain.ts", { additionalTypes: ["Err"] })).toEqual(["dropped"]);
  });
});

describe("by what is not an ordinary import", () => {
  const call = "export {}; save();";
  const ways = {
    "a script": { "a.ts": call, "b.d.ts": saver },
    "declare global": {
      "a.ts": call,
      "b.ts": `import type * as store from "./store.js"; declare global { var save: typeof store.save }`,
    },
    "an ambient module": {
      "a.ts": `import { save } from "logo.svg"; save();`,
      "b.d.ts": `declare module "*.svg" { function save(): ${result} }`,
    },
    "an augmentation": {
      "a.ts": `import { job } from "./job.js"; job.save();`,
      "job.ts": `export declare const job: Job; export interface Job {}`,
      "b.ts": `export {}; declare module "./job.js" { interface Job { save(): ${result} } }`,
    },
    "a UMD global": {
      "a.ts": "export {}; Store.save();",
      "b.d.ts": `export ${saver} export as namespace Store;`,
    },
    "a global that JavaScript assigns": {
      "a.ts": "export {}; App.save();",
      "b.js": `import { save } from "./store.js"; App.save = () => save();`,
    },
    "an import in JSDoc": {
      "a.ts": `import { store } from "./b.js"; store.save();`,
      "b.js": `/** @import * as all from "./store.js" */\n/** @type {typeof all} */ export let store;`,
    },
    "require in JavaScript": {
      "a.ts": `import { save } from "./b.cjs"; save();`,
      "b.cjs": `exports.save = require("./store.js").save;`,
    },
    "a tag on a global": { "a.ts": call, "b.d.ts": "/** @mustUse */ declare function save(): 1;" },
  };

  it.each(Object.entries(ways))("%s", (_, files) => {
    expect(reports(programOf(files), "a.ts")).toEqual(["dropped"]);
  });
});

it("follows the import that JSX implies", () => {
  const files = {
    "a.tsx": "export const element = <a />; if (element) {}",
    "node_modules/view/jsx-runtime.d.ts": `export namespace JSX { type Element = ${result} }`,
  };
  const program = programOf(files, { jsx: ts.JsxEmit.ReactJSX, jsxImportSource: "view" });
  expect(lint(program, "a.tsx", "no-misused-result")).toHaveLength(1);
});

it("follows an import that an edit adds to another file", () => {
  const files = { "a.ts": `import { save } from "./b.js"; save();` };
  const before = programOf({ ...files, "b.ts": "export const save = () => 1;" });
  expect(reports(before, "a.ts")).toEqual([]);
  const after = programOf({ ...files, "b.ts": `export * from "./store.js";` });
  expect(reports(after, "a.ts")).toEqual(["dropped"]);
});
