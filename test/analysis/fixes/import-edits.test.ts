import ts from "typescript";
import { expect, test } from "vitest";
import { applyEdits } from "../../../analysis/fixes/edits.js";
import { importEdits } from "../../../analysis/fixes/import-edits.js";

const marker = { module: "trymark", name: "try$", local: "try$", isType: false };
const line = 'import { try$ } from "trymark";';
const imported = (text) => {
  const sourceFile = ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest, true);
  return applyEdits(text, importEdits({ ts, sourceFile }, [marker]));
};

test.each([
  ["", ""],
  ["", "/** About A. */\n"],
  ["", "// eslint-disable-next-line no-shadow\n"],
  ["// About the file.\n\n", "// About A,\n// in two lines.\n"],
  ["#!/usr/bin/env node\n", ""],
  ['/// <reference types="node" />\n', "/** About A. */\n"],
  ["// @ts-nocheck\n", ""],
  ["/** @jsxImportSource preact */\n", ""],
  ["/* eslint-disable no-shadow */\n", ""],
])("a file's first import goes below %j and above %j", (header, own) => {
  const code = `${own}export type A = 1;\n`;
  expect(imported(header + code)).toBe(`${header}${line}\n\n${code}`);
});

test("a file's first import goes below all its directives", () => {
  const directives = '"use strict";\n"use client";\n';
  expect(imported(`${directives}export {};`)).toBe(`${directives}${line}\nexport {};`);
});

test("in an indented script, the code keeps its indentation", () => {
  expect(imported("\n  export {};")).toBe(`\n  ${line}\n\n  export {};`);
});
