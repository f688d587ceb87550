import type { AnyOption, AnyResult } from "./extract.js";
import { inspectKey, type Inspect } from "../errors/host.js";
import { show, unlessCircular } from "./show.js";

type AnyVariant = AnyResult | AnyOption;

export type Callback<T = unknown> = (input: unknown) => T;

/** How all four variants print, and refuse to be numbers. */
export class Printable {
  toString(this: AnyVariant): string {
    return print(this, show);
  }
  [Symbol.toPrimitive](this: AnyVariant, hint: string): string {
    if (hint === "string") return this.toString();
    throw new TypeError(`${show(this)} is not a plain value: unwrap it first.`);
  }
  [inspectKey](this: AnyVariant, depth: number | null, options: object, inspect: Inspect): string {
    return unlessCircular(this, () =>
      print(this, (inner) => inspect(inner, { ...options, depth })),
    );
  }
}

function print(self: AnyVariant, printInner: Callback<string>): string {
  const name = self["~trymark"];
  if (self.ok) return `${name}(${printInner(self.value)})`;
  return "error" in self ? `${name}(${printInner(self.error)})` : name;
}

/**
 * Gives a flat class its brand and its methods. Made this way, a value is as small as an object
 * literal, and as fast as one from an imported function. Each of these was measured to be slower:
 *
 * - `extends`, class fields, or `Object.create`;
 * - storing the payload in the constructor. After a store of its own, V8 knows the value's shape,
 *   so an async function that returns it does not search the prototypes for `then`;
 * - on Bun, a factory that is a function declaration and not a `const`.
 */
export function defineVariant<C extends { prototype: object }>(
  name: AnyVariant["~trymark"],
  methods: { prototype: object },
  constructor: C,
): C {
  Object.setPrototypeOf(constructor.prototype, methods.prototype);
  Object.defineProperty(constructor.prototype, "~trymark", { value: name });
  return constructor;
}
