// The kinds of config that trymark/next wraps. next.framework.test.ts runs Next itself.
import { afterEach, expect, test, vi } from "vitest";
import withTrymark from "../../../../transformer/hosts/frameworks/next.js";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const own = Object.freeze({
  basePath: "/shop",
  turbopack: Object.freeze({ root: "/", rules: Object.freeze({ "*.svg": ["svg-loader"] }) }),
  webpack: (config, { dev }) => ({ ...config, dev, plugins: ["own"] }),
});

test.each([
  ["an object", own, (it) => it],
  ["a promise", Promise.resolve(own), (it) => it],
  [
    "a function",
    (phase, { value }) => phase === "build" && value,
    (it) => it("build", { value: own }),
  ],
  ["an async function", async () => own, (it) => it()],
])("%s keeps its kind and its settings, and our rule comes first", async (_, config, read) => {
  const wrapped = withTrymark(config, { trace: true });
  expect(wrapped instanceof Promise).toBe(config instanceof Promise);
  const { basePath, turbopack, webpack } = await read(wrapped);
  expect([basePath, turbopack.root]).toEqual(["/shop", "/"]);
  expect(Object.values(turbopack.rules)).toMatchObject([
    { loaders: [{ options: { trace: true, optimize: false } }] },
    ["svg-loader"],
  ]);
  expect(webpack({}, { dev: true })).toEqual({
    dev: true,
    plugins: ["own", { apply: expect.any(Function) }],
  });
});

test("it says that Turbopack ignores the user's webpack, as Next no longer can", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  vi.stubEnv("TURBOPACK", "auto");
  withTrymark(own);
  withTrymark();
  expect(warn).not.toHaveBeenCalled();
  withTrymark({ webpack: own.webpack });
  expect(warn.mock.calls).toEqual([[expect.stringContaining("ignores the `webpack`")]]);
});

test("wrong arguments get a clear error", () => {
  expect(() => withTrymark("next")).toThrow("takes a Next config, not next");
  expect(() => withTrymark({}, { traces: true })).toThrow('no option "traces"');
});
