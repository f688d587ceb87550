// trymark/matchers. It imports neither test runner: both hand a matcher what it needs as `this`.
import { brandOf, isError, isObject, read, type Fields } from "./values/recognise.js";
import { formatReport } from "./errors/report.js";
import { serialise, shallowData } from "./wire/serialise.js";
import { show } from "./values/show.js";
import { CUT, enter } from "./values/walk.js";

type Tester = (this: Equality, a: unknown, b: unknown, testers: Tester[]) => boolean | undefined;

interface Equality {
  equals(a: unknown, b: unknown, testers?: Tester[]): boolean;
}

interface Runner extends Equality {
  readonly customTesters?: Tester[];
  readonly utils: {
    diff(expected: unknown, received: unknown): string | null | undefined;
    readonly iterableEquality: Tester;
  };
}

type Matcher = (received: unknown, ...expected: unknown[]) => { pass: boolean; message(): string };

/** What may be compared with a `V`: any value of its shape, with asymmetric matchers at any depth. */
type Like<V> =
  | { asymmetricMatch(other: unknown): boolean }
  | (V extends string
      ? string
      : V extends number
        ? number
        : V extends object
          ? V | { readonly [K in keyof V]: Like<V[K]> }
          : V);

type Expected<T, Key extends "value" | "error"> = [
  Extract<Awaited<T>, Record<Key, unknown>>,
] extends [never]
  ? unknown
  : Like<Extract<Awaited<T>, Record<Key, unknown>>[Key]>;

/** `expect.any(…)` has the type `any`, which `no-unsafe-argument` lets go only where `any` is asked for. */
type OrAny<Given, Wanted> = 0 extends 1 & Given ? Given : Wanted;

/**
 * The matchers of an assertion about a `T`. Vitest 4 and Jest get them when this module is imported.
 * For Vitest 5, whose types are extended in a way that Vitest 4 rejects, add:
 *
 * ```ts config
 * declare module "vitest" {
 *   interface Matchers<R, T> extends VariantMatchers<R, T> {}
 * }
 * ```
 */
export interface VariantMatchers<R, T> {
  /** Passes for an Ok. With an argument, its value must also equal that, as in `toEqual`. */
  toBeOk<Given>(value?: OrAny<Given, Expected<T, "value">>): R;
  /** Passes for an Err. With an argument, its error must also equal that, as in `toEqual`. */
  toBeErr<Given>(error?: OrAny<Given, Expected<T, "error">>): R;
  /** Passes for a Some. With an argument, its value must also equal that, as in `toEqual`. */
  toBeSome<Given>(value?: OrAny<Given, Expected<T, "value">>): R;
  /** Passes for None. */
  toBeNone(): R;
}

/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-namespace -- The runners' types are extended so. */
// Both Vitest 4 and @types/jest read this.
declare global {
  namespace jest {
    interface Matchers<R, T = {}> extends VariantMatchers<R, T> {}
  }
}

// @ts-expect-error For @jest/globals. In a declaration file, it is no error that Jest is absent.
declare module "expect" {
  interface Matchers<R, T> extends VariantMatchers<R, T> {}
}
/* eslint-enable */

/**
 * `toBeOk`, `toBeErr`, `toBeSome` and `toBeNone`, for Vitest and Jest.
 *
 * ```ts
 * import { matchers } from "trymark/matchers";
 * import { expect } from "vitest";
 *
 * expect.extend(matchers);
 * expect(Ok(5)).toBeOk(5);
 * expect(None).toBeSome(); // => throws Error: Expected a Some, but got None.
 * ```
 */
export const matchers: Record<"toBeOk" | "toBeErr" | "toBeSome" | "toBeNone", Matcher> = {
  toBeOk: matcherFor("Ok", "an Ok", "value"),
  toBeErr: matcherFor("Err", "an Err", "error"),
  toBeSome: matcherFor("Some", "a Some", "value"),
  toBeNone: matcherFor("None", "None"),
};

/**
 * Makes `toEqual` compare the kinds, fields and causes of defined errors. Left alone, Jest compares
 * two Errors by their messages only, and Vitest ignores a cause that was not expected.
 *
 * ```ts
 * import { errorEquality } from "trymark/matchers";
 * import { expect } from "vitest";
 *
 * expect.addEqualityTesters([errorEquality]);
 * const same = () => expect(Err(1).context("saving")).toEqual(Err(2).context("saving"));
 * Result.try(same).isErr(); // => true
 * ```
 */
export function errorEquality(
  this: Equality,
  a: unknown,
  b: unknown,
  testers: Tester[],
): boolean | undefined {
  if (!isError(a) || !isError(b) || !(a.trymark ?? b.trymark)) return undefined;
  // The runner forgets its own record of cycles when a tester calls `equals`.
  const verdicts = new Map<unknown, Map<unknown, boolean>>();
  const compare: Tester = function (left, right) {
    if (!isError(left) || !isError(right)) return undefined;
    const known = verdicts.get(left) ?? new Map<unknown, boolean>();
    verdicts.set(left, known);
    if (!known.has(right)) {
      // A pair that is met again while it is being compared differs only if something else does.
      known.set(right, true);
      known.set(right, this.equals(shallowData(left), shallowData(right), inner));
    }
    return known.get(right);
  };
  const inner = [compare, ...testers];
  return compare.call(this, a, b, inner);
}

function matcherFor(variant: string, described: string, key?: "value" | "error"): Matcher {
  return function (this: Runner, received, ...expected) {
    // Thrown, as a result would let it pass under `.not`.
    if (typeof read(received, "then") === "function") {
      throw new TypeError(
        `Expected a Result or an Option, but got a promise. Await it, or use .resolves.`,
      );
    }
    if (brandOf(received) !== variant) {
      return { pass: false, message: () => `Expected ${described}, but got ${describe(received)}` };
    }
    const negated = (): string =>
      `Expected anything but ${expected.length > 0 ? "this value" : described}, but got ${describe(received)}`;
    if (key === undefined || expected.length === 0) return { pass: true, message: negated };

    // The brand says that it is an object with this key.
    const actual = (received as Fields)[key];
    const testers = [...(this.customTesters ?? []), errorEquality, this.utils.iterableEquality];
    if (this.equals(actual, expected[0], testers)) return { pass: true, message: negated };
    return {
      pass: false,
      message: () =>
        `The ${key} of the ${variant} is not as expected.\n\n${difference(this, expected[0], actual)}`,
    };
  };
}

function describe(received: unknown): string {
  if (brandOf(received) === "Err") return `an Err.\n\n${formatReport(received)}`;
  return `${show(received)}.`;
}

/** The most values, and the most characters, of a diff. */
const DIFF_VALUES = 10_000;
const DIFF_LENGTH = 20_000;

function difference(runner: Runner, expected: unknown, actual: unknown): string {
  const both = `Expected: ${show(expected)}\nReceived: ${show(actual)}`;
  if (!isObject(expected) || !isObject(actual)) return both;
  const [left, right] = [expected, actual].map((value) =>
    enter({}, () => serialise(value, undefined, dataForDiff), 1, DIFF_VALUES),
  );
  if (runner.equals(left, right, [runner.utils.iterableEquality])) {
    return `They differ only in what is not shown.\n${both}`;
  }
  const diff = runner.utils.diff(left, right) || both;
  return diff.length > DIFF_LENGTH ? diff.slice(0, DIFF_LENGTH) + CUT : diff;
}

/** An asymmetric matcher is shown by its description, and not by its inner workings. */
function dataForDiff(value: Fields): unknown {
  if (typeof value.asymmetricMatch !== "function") return shallowData(value);
  const matcher = value as { toAsymmetricMatcher?(): string; toString(): string; sample?: unknown };
  return matcher.toAsymmetricMatcher?.() ?? `${matcher.toString()} ${show(matcher.sample)}`;
}
