// Reads the snippets of the set-up pages, so that the tests run what users copy.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { checkout, locked } from "../../support/project.js";

const read = (name) => readFileSync(join(checkout, "docs", name), "utf8");

/** The first page, which has the support table. */
export const page = read("setup.md");

/** Every set-up page, by its path in docs/. */
export const pages = Object.fromEntries(
  ["setup.md", ...readdirSync(join(checkout, "docs/setup")).map((name) => `setup/${name}`)].map(
    (name) => [name, read(name)],
  ),
);

/** What the tests install where the page names a package. Others must have a version there. */
const versions = {
  "typescript@6": locked("typescript"),
  typescript: locked("typescript"),
  "ts-patch": locked("ts-patch"),
  esbuild: locked("esbuild"),
  vite: locked("vite"),
  vitest: locked("vitest"),
  rollup: "rollup@4",
  "rollup-plugin-esbuild": "rollup-plugin-esbuild@6",
  "@rollup/plugin-node-resolve": "@rollup/plugin-node-resolve@16",
  "@rollup/plugin-typescript": "@rollup/plugin-typescript@12",
  tslib: "tslib@2",
  webpack: "webpack@5",
  "webpack-cli": "webpack-cli@7",
  "swc-loader": "swc-loader@0.2",
  "@swc/core": "@swc/core@1",
  "ts-loader": "ts-loader@9",
  "@rspack/core": "@rspack/core@2",
  "@rspack/cli": "@rspack/cli@2",
  jest: "jest@30",
  "ts-jest": "ts-jest@29",
  rolldown: locked("rolldown"),
  tsdown: "tsdown@0.23",
  tsup: "tsup@9",
  next: "next@16.5",
  react: "react@19",
  "react-dom": "react-dom@19",
  vue: "vue@3.5",
  "@vitejs/plugin-vue": "@vitejs/plugin-vue@6",
  svelte: "svelte@5",
  "@sveltejs/vite-plugin-svelte": "@sveltejs/vite-plugin-svelte@7",
  astro: "astro@7",
  "@nestjs/cli": "@nestjs/cli@12",
  metro: "metro@0.87",
  "@react-native/metro-config": "@react-native/metro-config@0.87",
  wrangler: "wrangler@4",
  "@angular/cli": "@angular/cli@22",
  "@angular/build": "@angular/build@22",
  "@angular/compiler-cli": "@angular/compiler-cli@22",
  tsx: locked("tsx"),
  "@playwright/test": locked("playwright-core").replace("playwright-core", "@playwright/test"),
};

/**
 * The packages, the command and the files under a heading. A file's first line names it, or for strict
 * JSON a line before it.
 */
export function section(heading) {
  const text = Object.values(pages)
    .flatMap((it) => it.split(/^#+ /m))
    .find((part) => part.startsWith(`${heading}\n`));
  if (!text) throw new Error(`No set-up page has the heading "${heading}".`);
  const [, install, command] = /```sh\n(?:npm install --save-dev (.*)\n)?([^`\n].*)?/.exec(text);
  const names = install?.split(" ") ?? [];
  const files = [
    ...text.matchAll(/```\w+\n(?<content>\/\/ (?<name>\S+)\n[^]*?)```/g),
    ...text.matchAll(/In `(?<name>\S+)`:\n\n```json\n(?<content>[^]*?)```/g),
  ];
  return {
    packages: names.map(pinned),
    // The tools are put on the PATH: npx would fetch one that is missing, and hide the fault.
    command: command?.replace(/(^|&& )npx /g, "$1"),
    files: Object.fromEntries(files.map(({ groups }) => [groups.name, groups.content])),
    text,
  };
}

function pinned(name) {
  if (!versions[name] && !/@[\d.]+$/.test(name)) throw new Error(`Pin a version of ${name}.`);
  return versions[name] ?? name;
}
