// The property: after `eslint --fix`, a program builds, has the same types and comments, and does
// the same.
import { isDeepStrictEqual } from "node:util";
import plugin from "../../../eslint-plugin/index.js";
import { createProgram, lintWith, root } from "../project.js";
import { compile, describePrograms } from "./observe.js";
import { programsPerFile, randomFiles } from "./programs.js";

const options = { lib: ["lib.es2023.d.ts"], skipLibCheck: true };

/** One pass of ESLint: it makes the edits in order, and skips those that touch an earlier one. */
function withEdits(text, messages) {
  // Of the suggestions, only prefer-try's claim to change nothing.
  const edits = messages.flatMap(
    ({ fix, suggestions }) =>
      fix ?? suggestions?.find(({ messageId }) => messageId === "wrapBody")?.fix ?? [],
  );
  let [edited, end] = ["", -1];
  for (const { range, text: written } of edits.sort((a, b) => a.range[0] - b.range[0])) {
    if (range[0] <= end) continue;
    edited += text.slice(Math.max(end, 0), range[0]) + written;
    end = range[1];
  }
  return edited + text.slice(Math.max(end, 0));
}

/** Fixes `texts`, by file name, to the end. Gives each file's programs before and after. */
function fixAll(texts, rules, tamper) {
  const config = {
    plugins: { tested: { rules } },
    rules: {
      "tested/prefer-try": ["error", { reportAll: true }],
      "tested/prefer-combinator": "error",
    },
    settings: { trymark: { neverthrow: true, resultTypes: [{ from: "file", name: "Result" }] } },
  };
  const files = {};
  for (let pass = 0, pending = texts; Object.keys(pending).length > 0; pass++) {
    const program = createProgram(pending, options);
    const next = {};
    for (const [name, text] of Object.entries(pending)) {
      const messages = pass < 10 ? lintWith(program, name, config) : [];
      const edited = tamper(withEdits(text, messages), text);
      if (edited !== text) next[name] = edited;
      if (pass > 0 && edited !== text) continue;
      const seen = {
        text,
        programs: describePrograms(program, program.getSourceFile(`${root}/${name}`)),
      };
      files[name] = { before: files[name]?.before ?? seen, after: seen };
    }
    pending = next;
  }
  return files;
}

/**
 * Checks at least `count` programs, and throws at the first difference. A program that does not
 * build to begin with is not counted. The files of a batch share one checker.
 * To plant a fault, give other `rules`, or `tamper` with a pass.
 */
export async function checkFixes(
  count,
  seed,
  { rules = plugin.rules, tamper = (it) => it, library, filesPerBatch = 40 } = {},
) {
  const counts = { programs: 0, changed: {}, markers: 0, runs: 0, failures: 0, illTyped: 0 };
  for (let batch = 0; counts.programs < count; batch++) {
    const size = Math.min(
      filesPerBatch,
      Math.ceil((count - counts.programs) / programsPerFile) + 1,
    );
    const generated = randomFiles(size, seed * 1009 + batch, library);
    const texts = Object.fromEntries(generated.map(({ text }, index) => [`${index}.ts`, text]));
    for (const [name, file] of Object.entries(fixAll(texts, rules, tamper))) {
      await compare(file, generated[parseInt(name)].library, counts);
    }
  }
  return counts;
}

async function compare({ before, after }, library, counts) {
  const runners = before === after ? [] : [before, after].map(({ text }) => lazily(text));
  for (const [name, old] of before.programs) {
    if (old.errors.length > 0) {
      counts.illTyped++;
      continue;
    }
    counts.programs++;
    const fixed = after.programs.get(name);
    function expectSame(what, got, wanted) {
      if (isDeepStrictEqual(got, wanted)) return;
      const prelude = before.text.slice(0, before.text.indexOf("declare function log"));
      const [was, is] = [wanted, got].map((each) => each?.join("\n"));
      throw new Error(
        `The fix changed the ${what}.\n${prelude}\n${old.text}\n\n${fixed?.text}\n\nBefore:\n${was}\n\nAfter:\n${is}`,
      );
    }
    for (const what of ["errors", "types", "comments"]) expectSame(what, fixed?.[what], old[what]);
    if (fixed.text === old.text) continue;
    counts.changed[library] = (counts.changed[library] ?? 0) + 1;
    counts.markers += fixed.text.split("try$(").length - 1;
    for (const [run, failureRate] of [0, 0, 0.2, 0.3, 0.5, 1].entries()) {
      const seed = counts.programs * 6007 + run * 1013;
      const wanted = await runners[0](name, seed, failureRate);
      expectSame("log", await runners[1](name, seed, failureRate), wanted);
      counts.runs++;
      if (/bad|worse/.test(wanted.at(-1))) counts.failures++;
    }
  }
}

function lazily(text) {
  let run;
  return (...args) => (run ??= compile(text))(...args);
}
