import type { AnyOption, AnyResult } from "./extract.js";
import { inspectKey, type Inspect } from "../errors/host.js";
import { serialise } from "../wire/serialise.js";
import { show } from "./show.js";
import { enter, spend } from "./walk.js";

type AnyVariant = AnyResult | AnyOption;

export type Callback<T = unknown> = (input: unknown) => T;

/** The methods that are the same for all four variants. */
export class BaseVariant {
  /** Without this, immer would let a recipe change the payload of the earlier state. */
  get [Symbol.for("immer-draftable")](): true {
    return true;
  }
  /**
   * `JSON.stringify` passes a key, and a direct call does not. A success is data that someone waits
   * for, so JSON gets it untouched, and one that is too large is refused and not cut.
   */
  toJSON(this: AnyVariant, key?: unknown): unknown {
    if (this.ok && key !== undefined) return { ...this };
    const data = serialise({ ...this }, key);
    if (this.ok && spend(0) < 0) throw new RangeError("Value too large");
    return data;
  }
  mapOr(this: AnyVariant, fallback: unknown, f: Callback): unknown {
    return this.ok ? f(this.value) : fallback;
  }
  inspect(this: AnyVariant, f: Callback): unknown {
    if (this.ok) f(this.value);
    return this;
  }
  and(this: AnyVariant, other: unknown): unknown {
    return this.ok ? other : this;
  }
  andThen(this: AnyVariant, f: Callback): unknown {
    return this.ok ? f(this.value) : this;
  }
  or(this: AnyVariant, other: unknown): unknown {
    return this.ok ? this : other;
  }
  flatten(this: AnyVariant): unknown {
    return this.ok ? this.value : this;
  }
  unwrapOr(this: AnyVariant, fallback: unknown): unknown {
    return this.ok ? this.value : fallback;
  }
  iter(this: AnyVariant): unknown {
    return (this.ok ? [this.value] : []).values();
  }
  toString(this: AnyVariant): string {
    return print(this, show);
  }
  [Symbol.toPrimitive](this: AnyVariant, hint: string): string {
    if (hint === "string") return print(this, show);
    throw new TypeError(`${show(this)} is not a plain value: unwrap it first.`);
  }
  [inspectKey](this: AnyVariant, depth: number | null, options: object, inspect: Inspect): string {
    return enter(this, () => print(this, (inner) => inspect(inner, { ...options, depth })));
  }
}

const print = (self: AnyVariant, printInner: Callback<string>): string => {
  return self["~trymark"] === "None"
    ? self["~trymark"]
    : `${self["~trymark"]}(${printInner(self.ok ? self.value : self.error)})`;
};

/**
 * Gives a flat class its brand and its methods. Made this way, a value is as small as an object
 * literal, and as fast as one from an imported function. Each of these was measured to be slower:
 *
 * - `extends`, class fields, or `Object.create`;
 * - storing the payload in the constructor. After a store of its own, V8 knows the value's shape,
 *   so an async function that returns it does not search the prototypes for `then`;
 * - on Bun, a factory that is a function declaration and not a `const`.
 */
export const defineVariant = <C extends { prototype: object }>(
  name: AnyVariant["~trymark"],
  methods: { prototype: object },
  constructor: C,
): C => {
  Object.setPrototypeOf(constructor.prototype, methods.prototype);
  Object.defineProperty(constructor.prototype, "~trymark", { value: name });
  return constructor;
};
