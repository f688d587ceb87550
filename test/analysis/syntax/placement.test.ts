import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { transformSource } from "../../../transformer/index.js";
import { checkout } from "../../support/project.js";

const folder = join(checkout, "fixtures/placement");
const names = readdirSync(folder).filter((name) => name.endsWith(".ts"));
const compile = (name) => transformSource(readFileSync(join(folder, name), "utf8"), name);

test.for(names)("%s has its diagnostics beside it, and is left as it was", async (name) => {
  const { code, map, diagnostics } = compile(name);
  const lines = diagnostics.map(
    (it) => `${name}:${it.line}:${it.column} ${it.code} ${it.message}\n`,
  );
  await expect(lines.join("")).toMatchFileSnapshot(
    join(folder, name.replace(/ts$/, "diagnostics.txt")),
  );
  expect({ code, map }).toEqual({ code: readFileSync(join(folder, name), "utf8"), map: null });
});

test("every code has a fixture and a row in the manual", () => {
  const codesIn = (path) =>
    [...new Set(readFileSync(join(checkout, path), "utf8").match(/\b901\d\d\b/g))].sort();
  const codes = codesIn("analysis/messages.ts");
  const reported = names.flatMap((name) =>
    compile(name).diagnostics.map(({ code }) => String(code)),
  );
  expect([...new Set(reported)].sort()).toEqual(codes);
  expect(codesIn("docs/marker.md")).toEqual(codes);
});
