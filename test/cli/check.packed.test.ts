// `trymark check`, and `rules` in the builds. No project here has ESLint.
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  installed,
  plugin,
  project,
  tsconfig,
  typeError,
  widerParse,
} from "../support/compilers.js";

const drop = `import { parse } from "./parse.js";\nparse("1");\n`;
const faults = `${drop}parse("2").expect("it is 2");\nexport const n: string = 1;\n`;
const withRules = (rules, rest = {}) => tsconfig({ plugins: [{ ...plugin, rules, ...rest }] });

/** The status, and each diagnostic as `file:line severity code`. */
const summary = ({ status, output }) => [
  status,
  ...[...output.matchAll(/^(\S+)\((\d+),\d+\): (\w+) TS(\d+)/gm)].map(
    ([, file, line, severity, code]) => `${file}:${line} ${severity} ${code}`,
  ),
];

describe.each([5.9, 6, 7])("on TypeScript %s", (version) => {
  const create = async (files) => project(await installed(version), ["trymark", "check"], files);

  test("it reports TypeScript's errors, the marker's and the rules', and writes nothing", async () => {
    const app = await create({ "tsconfig.json": tsconfig({ plugins: [], incremental: true }) });
    expect(await app.build()).toMatchObject({ status: 0, output: "" });
    app.write({ "src/faults.ts": faults, "src/parse.ts": widerParse });
    const result = await app.build();
    expect(summary(result)).toEqual([
      1,
      "src/faults.ts:2 error 90401",
      "src/faults.ts:3 error 90405",
      "src/faults.ts:4 error 2322",
      "src/main.ts:7 error 90201",
    ]);
    expect(result.stdout).toMatch(typeError);
    expect(result.stdout).toMatch(
      /TS90401: This Result is dropped.* \(trymark\/must-use-result\)$/m,
    );
    expect(readdirSync(app.dir).sort()).toEqual(["src", "tsconfig.json"]);
  });

  test("the entry sets severities, options and other Result types", async () => {
    const rules = {
      "must-use-result": "warn",
      "trymark/no-unwrap": ["error", { allowExpect: true }],
    };
    const resultTypes = [{ from: "file", path: "src/own.ts", name: "Outcome" }, "Legacy"];
    const legacy = `// \xe9\xa9 is not UTF-8
      type Legacy = { ok: true } | { ok: false };
      declare function legacy(): Legacy;`;
    const app = await create({
      "tsconfig.json": withRules(rules, { resultTypes }),
      "src/faults.ts": `${drop}parse("2").expect("it is 2");\n`,
      "src/own.ts": `export type Outcome = { ok: true; value: 1 } | { ok: false; error: 2 };
        declare function save(): Outcome;
        save();
        /** @mustUse */ declare function lock(): number;
        lock();
        legacy();`,
      "src/legacy.d.ts": Buffer.from(legacy, "latin1"),
    });
    expect(summary(await app.build())).toEqual([
      0,
      "src/faults.ts:2 warning 90401",
      "src/own.ts:3 warning 90401",
      "src/own.ts:5 warning 90401",
      "src/own.ts:6 warning 90401",
    ]);
  });

  test("-b checks each project once, by its own rules, with nothing built", async () => {
    const member = (rules, references) => ({
      ...tsconfig({ composite: true, plugins: [{ ...plugin, rules }] }),
      references,
    });
    const app = await create({
      "tsconfig.json": { files: [], references: [{ path: "app" }] },
      "lib/tsconfig.json": member({ "must-use-result": "off" }),
      "lib/src/parse.ts": widerParse,
      "lib/src/faults.ts": faults,
      "app/tsconfig.json": member({}, [{ path: "../lib" }]),
      "app/src/drop.ts": `import "../../lib/src/faults.js";\n${drop.replace("./", "../../lib/src/")}`,
    });
    expect(summary(await app.build("-b"))).toEqual([
      1,
      "lib/src/faults.ts:3 error 90405",
      "lib/src/faults.ts:4 error 2322",
      "app/src/drop.ts:3 error 90401",
    ]);
    expect(readdirSync(`${app.dir}/lib`).sort()).toEqual(["src", "tsconfig.json"]);
    expect((await app.build()).stderr).toMatch(/only references[^]*trymark check -b/);
  });
});

test.each([6, 7])("--watch follows the code and the rules, on TypeScript %s", async (version) => {
  const app = project(await installed(version), ["trymark", "check"], {
    "tsconfig.json": { extends: "./base.json" },
    "base.json": tsconfig(),
  });
  const watcher = app.watch();
  await watcher.until(/Found 0 errors/);
  app.write({ "src/drop.ts": drop });
  await watcher.until(/drop\.ts\(2,1\): error TS90401/);
  app.write({ "base.json": withRules({ "must-use": "off" }) });
  await watcher.until(/Found 1 error/);
  app.write({ "base.json": withRules({ "must-use-result": "off" }) });
  await watcher.until(/Found 0 errors/);
});

test.each([
  [6, ["tspc"]],
  [6, ["trymark", "build"]],
  [7, ["trymark", "build"]],
])(
  "an incremental build on %s by %j runs the rules once it is told to",
  async (version, command) => {
    const app = project(await installed(version), command, { "src/drop.ts": drop });
    const build = async (config) => {
      app.write({ "tsconfig.json": config });
      return summary(await app.build("--incremental")).slice(1);
    };
    expect(await build(tsconfig())).toEqual([]);
    expect(await build(withRules({}))).toEqual(["src/drop.ts:2 error 90401"]);
    expect(await build(withRules({ "must-use-result": "warn" }))).toEqual([]);
  },
);

test.each([6, 7])("a wrong rule is an error with its place, on TypeScript %s", async (version) => {
  const app = project(await installed(version), ["trymark", "check"], {
    "tsconfig.json": { extends: "./base.json" },
    "base.json": withRules({ "no-unwarp": "error" }),
  });
  for (const command of ["check", "build"]) {
    const { status, stderr } = await app.tool("trymark", command);
    expect(stderr).toMatch(
      /^error: .*base\.json:\d+: The compiler has no rule "no-unwarp"\. It has must/,
    );
    expect(status).toBe(1);
  }
  expect(app.has("dist")).toBe(false);
  expect(await app.build("-b", "--clean")).toMatchObject({ status: 2 });
});
