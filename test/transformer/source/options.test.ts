import { afterEach, expect, test, vi } from "vitest";
import esbuild from "../../../transformer/hosts/bundlers/esbuild.js";
import { settingsFromEnvironment } from "../../../transformer/source/options.js";
import jest from "../../../transformer/hosts/jest/jest.js";
import rollup from "../../../transformer/hosts/bundlers/rollup.js";
import rspack from "../../../transformer/hosts/bundlers/rspack.js";
import vite from "../../../transformer/hosts/bundlers/vite.js";
import webpack from "../../../transformer/hosts/bundlers/webpack.js";

afterEach(() => vi.unstubAllEnvs());

const hosts = { vite, rollup, esbuild, webpack, rspack, jest: jest.createTransformer };

test.each(Object.entries(hosts))("%s refuses wrong options at once", (_, create) => {
  expect(() => create({ trace: undefined })).not.toThrow();
  expect(() => create({ trace: "yes" })).toThrow('"trace" must be true or false, not "yes"');
  expect(() => create({ optimize: true })).not.toThrow();
  expect(() => create({ optimize: 2 })).toThrow('"optimize" must be true or false, not 2');
  expect(() => create({ tracing: true })).toThrow('no option "tracing"');
  expect(() => create(true)).toThrow("as an object");
});

test.each([
  [undefined, false],
  ["", false],
  ["0", false],
  ["1", true],
])("TRYMARK_TRACE=%s gives %s", (value, trace) => {
  vi.stubEnv("TRYMARK_TRACE", value);
  expect(settingsFromEnvironment().trace).toBe(trace);
});

test("another TRYMARK_TRACE is refused", () => {
  vi.stubEnv("TRYMARK_TRACE", "on");
  expect(settingsFromEnvironment).toThrow('TRYMARK_TRACE must be 1 or 0, not "on"');
});

test("TRYMARK_OPTIMIZE=1 turns on that option alone", () => {
  vi.stubEnv("TRYMARK_OPTIMIZE", "1");
  expect(settingsFromEnvironment()).toMatchObject({ optimize: true, trace: false });
});
