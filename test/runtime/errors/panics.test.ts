import { afterEach, describe, expect, test, vi } from "vitest";
import {
  catchPanic,
  catchPanicAsync,
  Err,
  None,
  Ok,
  panic,
  Panic,
  Result,
  runMain,
  Some,
  todo,
  unreachable,
} from "../../../runtime/index.js";

const error = new RangeError("too big");

test.each([
  [() => panic(), "explicit panic", undefined],
  [() => panic("bug", { cause: error }), "bug", error],
  [() => todo(), "not yet implemented", undefined],
  [() => todo("circles"), "not yet implemented: circles", undefined],
  [() => unreachable(), "entered unreachable code", undefined],
  [() => unreachable(undefined), "entered unreachable code: undefined", undefined],
  [() => Err(error).unwrap(), "called unwrap() on an Err: RangeError: too big", error],
  [() => Err({ code: 1 }).expect("checked"), "checked: { code: 1 }", { code: 1 }],
  [() => Ok("a").unwrapErr(), 'called unwrapErr() on an Ok: "a"', "a"],
  [() => Ok(1).expectErr("empty"), "empty: 1", 1],
  [() => None.unwrap(), "called unwrap() on None", undefined],
  [() => None.expect("set"), "set", undefined],
  [
    () => Result.try(5),
    "Result.try and Result.tryAsync take a function: write () => work().",
    undefined,
  ],
])("%s panics, with a stack that starts at the caller", (call, message, cause) => {
  const { error: caught } = catchPanic(call);
  expect(caught).toBeInstanceOf(Panic);
  expect(caught).toBeInstanceOf(Error);
  expect([caught.message, caught.cause]).toEqual([message, cause]);
  const [heading, frame] = caught.stack.split("\n");
  expect(heading).toBe(`Panic: ${message}`);
  expect(frame).toContain("panics.test.ts");
});

test("the unwraps give what is there", () => {
  const given = [
    Ok(1).unwrap(),
    Ok(1).expect(""),
    Err(1).unwrapErr(),
    Err(1).expectErr(""),
    Some(1).unwrap(),
    Some(1).expect(""),
  ];
  expect(given).toEqual([1, 1, 1, 1, 1, 1]);
});

test("catchPanic stops a Panic and nothing else", async () => {
  const named = Object.assign(new Error(), { name: "Panic" });
  expect(catchPanic(() => 1)).toStrictEqual(Ok(1));
  expect(() => catchPanic(() => BigInt("x"))).toThrow(SyntaxError);
  expect(await catchPanicAsync(async () => 1)).toStrictEqual(Ok(1));
  for (const thunk of [panic, async () => panic()]) {
    expect((await catchPanicAsync(thunk)).error).toBeInstanceOf(Panic);
  }
  await expect(catchPanicAsync(() => Promise.reject(named))).rejects.toBe(named);
});

describe("runMain", () => {
  afterEach(() => {
    process.exitCode = undefined;
    vi.restoreAllMocks();
    vi.unstubAllEnvs();
  });

  test.each([
    [() => Ok(), undefined, /^$/],
    [async () => Ok(5), undefined, /^$/],
    [() => Err("b").context("a"), 1, /^Error: a\n\nCaused by:\n {4}b$/],
    [async () => Err("a"), 1, /^Error: a$/],
    [() => panic("bug"), 101, /^Panic: bug\n\nStack:\n {4}at .*panics\.test\.ts/],
    [async () => todo(), 101, /^Panic: not yet implemented\n/],
    [
      () => Promise.reject(error),
      101,
      /^Panic: main threw RangeError: too big\n\nStack:\n {4}at .*panics\.test\.ts/,
    ],
    [() => Promise.reject(undefined), 101, /^Panic: main threw undefined$/],
    [() => {}, 101, /^Panic: main must return a Result, but it returned undefined/],
    [() => None, 101, /^Panic: main must return a Result, but it returned None/],
  ])("%s sets the exit code to %s", async (main, exitCode, report) => {
    vi.stubEnv("NO_COLOR", "1");
    const print = vi.spyOn(console, "error").mockImplementation(() => {});
    await runMain(main);
    expect(process.exitCode).toBe(exitCode);
    expect(print.mock.calls.join()).toMatch(report);
  });
});
