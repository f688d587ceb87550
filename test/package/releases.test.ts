// The two promises: what a release compiled still runs, and what it stored still opens.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as today from "../../runtime/index.js";
import { compileProgram, loadProgram, releases } from "../../scripts/release-program.js";
import { transformSource } from "../../transformer/index.js";

const versions = readdirSync(releases).filter((name) => /^\d/.test(name));
const asJSON = (value) => JSON.parse(JSON.stringify(value));
const isOption = (name) => name === "some" || name === "none";
const revive = (runtime, name, data) =>
  runtime[isOption(name) ? "Option" : "Result"].fromJSON(data).unwrap();

/** All that an error holds, with nothing of how it is written. */
function contents(value) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(contents);
  const hidden = value instanceof Error ? ["name", "message", "kind", "cause", "errors"] : [];
  const keys = [...Object.keys(value), ...hidden].filter((key) => value[key] !== undefined);
  const fields = Object.fromEntries(keys.map((key) => [key, contents(value[key])]));
  return value instanceof Error ? { trymark: 1, ...fields } : fields;
}

const TRACES = {
  forwarded: ["sum: try$(count(b))"],
  converted: [
    "sum: try$(count(a))",
    expect.stringMatching(/^order: try\$\(sum\(text/),
    expect.stringMatching(/^checkout: try\$\(await/),
  ],
  noneConverted: ["required: try$(first(items), ShopError.Closed)"],
};

test("the first release is among those kept", () => expect(versions).toContain("0.1.0"));

describe.each(versions)("release %s", async (version) => {
  const read = (name) => readFileSync(join(releases, version, name), "utf8");
  const earlier = await import(join(releases, version, "runtime.mjs"));
  const stored = JSON.parse(read("stored.json"));

  async function expectOutcomes(code, runtime, isTraced) {
    const outcomes = await loadProgram(code, runtime).outcomes();
    // A secret is masked as it is written, if the release masks at all.
    const secret = asJSON(earlier.Err(outcomes.secret.error));
    expect({ ...contents(outcomes), secret }).toMatchObject(stored);
    for (const [name, lines] of Object.entries(TRACES)) {
      const trace = runtime.traceOf(outcomes[name]).map((it) => `${it.name}: ${it.source}`);
      expect(trace).toEqual(isTraced ? lines : []);
    }
  }

  test.each(["plain", "traced"])("its %s output runs on today's runtime", (kind) =>
    expectOutcomes(read(`${kind}.cjs`), today, kind === "traced"),
  );

  test.each([{}, { trace: true }, { optimize: true }, { trace: true, optimize: true }])(
    "today's output with %o runs on its runtime",
    (options) => expectOutcomes(compileProgram(transformSource, options), earlier, options.trace),
  );

  test.each(Object.entries(stored))("what it stored as %s opens whole", (name, data) => {
    expect(contents(revive(today, name, data))).toEqual(data);
  });

  test("a stored error is of its family and variant again", () => {
    const { ShopError } = loadProgram(read("plain.cjs"), today);
    const { error } = revive(today, "converted", stored.converted);
    expect(error).toBeInstanceOf(today.ContextError);
    expect(today.findCause(error, ShopError.Short).unwrap()).toMatchObject({
      item: "tea",
      left: 0,
    });
  });

  test("it opens what today's runtime stores", async () => {
    const written = asJSON(await loadProgram(read("plain.cjs"), today).outcomes());
    for (const [name, data] of Object.entries(written)) {
      expect(contents(revive(earlier, name, data))).toEqual(data);
    }
  });

  test("today's runtime reports its Errs, with their traces", async () => {
    const { converted } = await loadProgram(read("traced.cjs"), earlier).outcomes();
    expect(today.formatReport(converted)).toMatch(/checking out[^]*only 0 of tea[^]*in checkout/);
  });

  test("each name and method of its runtime is still there", () => {
    const namesIn = (object) =>
      object === Object.prototype || object === null
        ? []
        : [...Object.getOwnPropertyNames(object), ...namesIn(Object.getPrototypeOf(object))];
    const parts = (it) => [
      { ...it },
      it.Result,
      it.Option,
      it.Ok(1),
      it.Err(1),
      it.Some(1),
      it.None,
    ];
    parts(earlier).forEach((part, index) => {
      expect(namesIn(part).filter((name) => !(name in parts(today)[index]))).toEqual([]);
    });
  });
});
