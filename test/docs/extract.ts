// Finds the code samples of the pages and of the TSDoc comments.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { checkout } from "../support/project.js";

const FLAGS = ["config", "continued", "error", "file", "packed", "trace"];

function filesBelow(folder, extension) {
  return readdirSync(checkout)
    .filter((name) => name === folder)
    .flatMap(() => readdirSync(join(checkout, folder), { recursive: true }))
    .filter((name) => name.endsWith(extension))
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
    .sort();
}

export function allSamples() {
  const pages = [
    ...readdirSync(checkout).filter((name) => name === "README.md"),
    ...filesBelow("docs", ".md"),
  ];
  const sources = ["runtime", "analysis", "transformer", "eslint-plugin", "cli"].flatMap((folder) =>
    filesBelow(folder, ".ts"),
  );
  return [...pages, ...sources].flatMap((path) =>
    samplesOf(path, readFileSync(join(checkout, path), "utf8")),
  );
}

/** Each is `{ path, line, language, flags, code, output, isTsDoc }`. `line` is that of its fence. */
export function samplesOf(path, text) {
  const isTsDoc = path.endsWith(".ts");
  const lines = text
    .split(/\r?\n/)
    .map((line) => (isTsDoc ? (/^\s*\* ?(.*)/.exec(line)?.[1] ?? "") : line));
  const samples = [];
  for (const { line, info, code } of fences(lines)) {
    const [language, ...words] = info.split(/\s+/);
    const previous = samples.at(-1);
    if (language === "text" && words.includes("output")) {
      if (!previous || previous.output !== undefined)
        throw new Error(`${path}:${line}: this output follows no sample.`);
      previous.output = code;
    } else if (["ts", "tsx", "typescript", "mts", "cts"].includes(language)) {
      const flags = Object.fromEntries(
        words.map((word) => [word.split("=")[0], word.split("=")[1] ?? ""]),
      );
      const unknown = Object.keys(flags).find((flag) => !FLAGS.includes(flag));
      if (unknown)
        throw new Error(`${path}:${line}: unknown flag ${unknown}; there are ${FLAGS.join(", ")}.`);
      if ("config" in flags) continue;
      const base =
        "continued" in flags ? samples.findLast((each) => !("error" in each.flags)) : undefined;
      if ("continued" in flags && !base)
        throw new Error(`${path}:${line}: there is no sample to continue.`);
      samples.push({
        path,
        line,
        language,
        flags,
        isTsDoc,
        own: code,
        code: base ? `${base.code}\n${code}` : code,
      });
    }
  }
  return samples;
}

function* fences(lines) {
  for (let index = 0; index < lines.length; index++) {
    const [, indent, ticks, info] = /^([\s>]*)(`{3,})([^`]*)$/.exec(lines[index]) ?? [];
    if (!ticks) continue;
    const end = lines.findIndex(
      (line, at) => at > index && line.slice(indent.length).trimEnd() === ticks,
    );
    if (end < 0) throw new Error(`The fence on line ${index + 1} is never closed.`);
    const code = lines.slice(index + 1, end).map((line) => line.slice(indent.length));
    yield { line: index + 1, info: info.trim(), code: code.join("\n") };
    index = end;
  }
}
