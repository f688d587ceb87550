// The text that a component's compiler is given. components.framework.test.ts runs the frameworks.
import { expect, test } from "vitest";
import { lowerComponent } from "../../../../../transformer/hosts/bundlers/components/lower-component.js";
import { checkout } from "../../../../support/project.js";

const IMPORT = 'import { try$ } from "trymark";';
const lower = (source, name) =>
  lowerComponent(source, `${checkout}/${name}`, { root: checkout })?.code;
const LOWERED =
  "const f = (r) => { const result = r; if (!result.ok) return result; return result.value; };";
const squeezed = (text) => text.replace(/ +/g, " ");

test.each(["\n", "\r\n"])(
  "only statements with a marker change, and no line moves: %j",
  (newline) => {
    const source = `<template><p>try$(prose)</p></template>
<!-- <script>${IMPORT} try$(commented)</script> -->
<script setup lang="ts" generic="T extends Array<string>">
${IMPORT}
// svelte-ignore kept
const   untouched = 1
async function f(r: R) {
  const value = try$(r) // A comment.

  await import(/* @vite-ignore */ value)
  return at(11,
      at(12))

}
</script>
<style>p { color: red }</style>`.replaceAll("\n", newline);
    const before = source.split(/\r?\n/);
    const after = lower(source, "App.vue").split(/\r?\n/);
    expect([...after.slice(0, 7), ...after.slice(14)]).toEqual([
      ...before.slice(0, 7),
      ...before.slice(14),
    ]);
    expect(after[7]).toMatch(/^ +const .*\.ok\) return/);
    expect(after[9]).toContain("/* @vite-ignore */");
    expect(after.slice(10, 12)).toEqual(["  return at(11,", "      at(12));"]);
  },
);

test.each([
  [
    "on one line, with no semicolon",
    "A.vue",
    `<script>${IMPORT}</script><script setup>CODE</script>`,
  ],
  ["before the import", "A.vue", `<script setup>CODE</script>\n<script>${IMPORT}</script>`],
  ["beside JSX", "A.vue", `<script lang="tsx">${IMPORT} const a = <b />; CODE</script>`],
  ["beside a cast", "A.svelte", `<script lang='ts'>${IMPORT} const a = <B>c; CODE</script>`],
  ["after a byte-order mark", "A.svelte", `\uFEFF<script>${IMPORT} CODE</script>`],
  [
    "after a script with no end tag",
    "A.astro",
    `<script src="a.js" />\n<script>${IMPORT} CODE</script>`,
  ],
  [
    "in frontmatter that mentions a script",
    "A.astro",
    `---\n${IMPORT} "<script>";\nCODE\n---\n<script></script>`,
  ],
  ["in a module of Svelte's", "a.svelte.ts", `${IMPORT} CODE`],
])("a marker %s is lowered", (_, name, source) => {
  const lowered = lower(
    source.replace("CODE", () => "const f = (r) => try$(r)"),
    name,
  );
  expect(squeezed(lowered)).toBe(source.replace("CODE", LOWERED).replace("\uFEFF", ""));
});

test.each([
  ["data", "A.svelte", `<script type="application/ld+json">{ "a": "try$(b)", "c": 1 }</script>`],
  ["another language", "A.vue", `<script lang="coffee">f = (r) -> try$ r</script>`],
  ["a local function", "A.vue", "<script>function try$() {} try$()</script>"],
  ["another module's import", "A.astro", `---\n${IMPORT}\n---\n<script>() => try$(r)</script>`],
])("%s is left alone", (_, name, source) => {
  expect(lower(source, name)).toBeUndefined();
});

test.each([
  [
    "A.vue",
    `<template />\n<script setup>${IMPORT}\n  try$(r)</script>`,
    "A.vue:3:3: error TS90101",
  ],
  ["A.astro", `---\n${IMPORT}\nconst a = try$(r);\n---`, "A.astro:3:11: error TS90101"],
  ["A.svelte", `<p />\n<script>${IMPORT}\n() => try$(r +)</script>`, "A.svelte:3:15: error TS1109"],
])("an error in %s has its place in the component", (name, source, error) => {
  expect(() => lower(source, name)).toThrow(error);
});

const inSvelte = (top, statement) => () =>
  lower(`<script>${IMPORT} ${top}\nfunction f(r, local) { ${statement} }</script>`, "A.svelte");

test.each([
  ["", "const a = $derived(1 + try$(r));", "the argument of $derived"],
  ["", "let a = $state.raw(try$(r));", "the argument of $state"],
  ["let form = {};", "form.a.b = try$(r);", "an assignment to a member of form"],
  ["let form = {};", "form[try$(r)]++;", "an assignment to a member of form"],
  ["let a = $state(1);", "$store.a += try$(r);", "an assignment to a member of $store"],
])("Svelte would misread %s %s", (top, statement, place) => {
  expect(inSvelte(top, statement)).toThrow(`error TS90303: try$ is in ${place}`);
});

test.each([
  ["", "const a = $derived.by(() => try$(r));"],
  ["let form = $state({});", "form.a = try$(r);"],
  ["let count = 0;", "count += try$(r); local.a = try$(r); $store = try$(r);"],
])("Svelte can read %s %s", (top, statement) => {
  expect(inSvelte(top, statement)()).not.toContain("try$(");
});
