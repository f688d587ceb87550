// What the compiler's front end has of its own: its config, and its reading of ESLint's comments.
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { readRuleConfig } from "../../../analysis/rules/config.js";
import { checkedProgram, runRules } from "../../../analysis/rules/run.js";
import { isInTemplate } from "../../../transformer/hosts/tsc/vue.js";
import { createProgram, lint, once, root } from "../../eslint-plugin/project.js";

const read = (entry) => readRuleConfig([{ name: "trymark/editor", ...entry }]);

describe("the tsconfig entry", () => {
  const settings = ({ rules }) => rules.map(({ rule, severity }) => `${rule.name} ${severity}`);

  it("has every rule as an error by default, and asks for them only with `rules`", () => {
    expect(settings(readRuleConfig(undefined))).toHaveLength(6);
    expect([read({}).isAskedFor, read({ rules: {} }).isAskedFor]).toEqual([false, true]);
    expect(readRuleConfig([{ name: "other", rules: 1 }]).isAskedFor).toBe(false);
  });

  it("takes severities and options as ESLint does", () => {
    const config = read({
      rules: {
        "must-use-result": 0,
        "no-err-in-transaction": ["off"],
        "trymark/no-extra-error-fields": 1,
        "no-unwrap": ["warn", { allowExpect: true }],
        "valid-try": "error",
      },
    });
    expect(settings(config)).toEqual([
      "no-extra-error-fields warn",
      "no-misused-result error",
      "no-unsafe-early-return error",
      "no-unwrap warn",
    ]);
    expect(config.rules[3].options).toEqual({ allowExpect: true, testFiles: expect.any(Array) });
  });

  it.each([
    [{ rules: [] }, '"rules" must be an object'],
    [{ rules: null }, '"rules" must be an object'],
    [{ rules: { "prefer-try": "error" } }, "The rules on style run only in ESLint"],
    [{ rules: { "valid-try": "off" } }, "always an error"],
    [{ rules: { "no-unwrap": true } }, 'takes "off", "warn" or "error"'],
    [{ rules: { "no-unwrap": ["error", {}, {}] } }, 'takes "off", "warn" or "error"'],
    [{ rules: { "no-unwrap": ["off", { allow: true }] } }, 'no option "allow". It has allowExpect'],
    [{ rules: { "no-misused-result": [2, { constructor: 1 }] } }, "It has none"],
    [{ rules: { "no-unwrap": [2, { allowExpect: 1 }] } }, "must be true or false, not 1"],
    [{ rules: { "no-unwrap": [2, { testFiles: [""] }] } }, "must be a list of strings"],
    [{ rules: { "must-use-result": [2, { additionalTypes: [{}] }] } }, "list of type specifiers"],
    [{ resultTypes: [{ from: "package", name: "Result" }] }, "list of type specifiers"],
  ])("refuses %j", (entry, message) => {
    expect(() => read(entry)).toThrow(message);
  });

  it("refuses two entries that disagree", () => {
    const entries = [
      { name: "trymark/editor", rules: {} },
      { transform: "trymark/transformer", rules: { "no-unwrap": "off" } },
    ];
    expect(() => readRuleConfig(entries)).toThrow("Two entries");
  });
});

describe("in a file", () => {
  const rule = "trymark/must-use-result";
  /** Each `f()` is reported, and no `g()`. */
  const files = {
    "lines.ts": `g(); // eslint-disable-line ${rule}
      // eslint-disable-next-line no-console, ${rule} -- it cannot fail
      g();
      f(); // eslint-disable-line no-console -- ${rule}
      /* eslint-disable-next-line
         ${rule} */
      g();
      // eslint-disable ${rule}
      f();`,
    "blocks.ts": `f(); /* eslint-disable ${rule} */ g();
      /* eslint-enable ${rule} */ f();
      /* eslint-disable ${rule} */ g();
      /* eslint-enable */ f();`,
    "texts.tsx": `use("/* eslint-disable ${rule} */", \`\${1} // eslint-disable-line ${rule}\`); f();
      use(<a>/* eslint-disable ${rule} */</a>); f();
      // /* eslint-disable ${rule} */
      f();
      use(/[/*]/, "//"); g(); // eslint-disable-line ${rule}`,
    "flow.ts": `export function run() {
        let a = g(); outer: for (;;) { for (;;) { if (flag) continue outer; break outer; } } use(a); a = g(); use(a);
        let b = g(); for (;;) { b = Math.random() ? g() as never : b; break; } use(b);
        let c = f(); do { c = g() as never; } while (!c.ok);
        let d = g(); try { if (flag) return; d = g(); } finally { use(d); }
        let e = f(); switch (count()) { case 1: e = g() as never; break; default: e = g() as never; } use(e);
        let h = g(); flag && (h = g()); use(h);
      }`,
  };
  const chain = Array(500).fill("text").join(" || ");
  const long = `use(${chain});\n${chain} || f();\nconst r = ${chain} || f();`;
  // As vue-tsc 3 lays out a component that has `export default`.
  const component = `import { Ok } from "trymark";
    const shown = f();
    const value = f();
    const __VLS_ctx = {};
    void ({} as [typeof shown]); f(); use(Ok(1).value);
    const __VLS_export = { save() { f(); } };`;
  const program = once(() =>
    createProgram(
      { ...files, "bare.ts": "/* eslint-disable */ f();", "long.ts": long, "App.vue": component },
      { lib: ["lib.es2023.d.ts"], allowNonTsExtensions: true },
    ),
  );
  const linesReported = (name) => {
    const file = program().getSourceFile(`${root}/${name}`);
    const [problems] = runRules({ ...checkedProgram(ts, program()), isInTemplate }, read({}), [
      file,
    ]);
    return problems.map(({ node }) => file.getLineAndCharacterOfPosition(node.getStart()).line + 1);
  };

  it.each(Object.entries(files))("%s has the reports that ESLint has", (name, text) => {
    const lines = text.split("\n").flatMap((line, at) => (line.includes("f()") ? at + 1 : []));
    expect(linesReported(name)).toEqual(lines);
    const byEslint = lint(program(), name, "must-use-result").filter(
      ({ ruleId }) => ruleId === rule,
    );
    expect(byEslint.map(({ line }) => line)).toEqual(lines);
  });

  it("a chain of hundreds of operators is checked", () => {
    expect(linesReported("long.ts")).toEqual([2, 3]);
  });

  it("a Vue template gets no reports, and reads the variables that it names", () => {
    expect(linesReported("App.vue")).toEqual([3, 6]);
  });

  it("a comment that names no rule is for ESLint only", () => {
    expect(linesReported("bare.ts")).toEqual([1]);
  });
});
