// What a benchmark prints, and writes to its page.
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, type } from "node:os";
import { format, resolveConfig } from "prettier";

/** Such as "AMD EPYC, 2 cores, Linux x64". */
export function describeMachine(): string {
  const model = cpus()[0]?.model.trim() ?? "Unknown processor";
  return `${model}, ${availableParallelism()} cores, ${type()} ${process.arch}`;
}

/** Three significant digits: 1.04, 12.3, 1,230. */
export function figure(value: number): string {
  const digits = { minimumSignificantDigits: 3, maximumSignificantDigits: 3 };
  return value.toLocaleString("en-US", digits);
}

/** A Markdown table that also reads well in a terminal. The first row is the header. */
export function table(rows: readonly (readonly string[])[]): string {
  const [header = [], ...body] = rows;
  const widths = header.map((_, column) =>
    Math.max(3, ...rows.map((row) => row[column]?.length ?? 0)),
  );
  const line = (row: readonly string[]): string => {
    const cells = widths.map((width, column) => {
      const cell = row[column] ?? "";
      return column === 0 ? cell.padEnd(width) : cell.padStart(width);
    });
    return `| ${cells.join(" | ")} |`;
  };
  const rule = widths.map((width, column) => (column === 0 ? "-" : ":").padStart(width, "-"));
  return [header, rule, ...body].map(line).join("\n");
}

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->` in a Markdown page. */
export async function updatePage(path: string, sections: Record<string, string>): Promise<void> {
  let page = readFileSync(path, "utf8");
  for (const [name, content] of Object.entries(sections)) {
    const opening = `<!-- ${name} -->`;
    const start = page.indexOf(opening);
    const end = page.indexOf(`<!-- /${name} -->`, start);
    if (start < 0 || end < 0) throw new Error(`${path} has no section marked ${opening}.`);
    page = `${page.slice(0, start)}${opening}\n\n${content}\n\n${page.slice(end)}`;
  }
  writeFileSync(path, await format(page, { ...(await resolveConfig(path)), filepath: path }));
}
