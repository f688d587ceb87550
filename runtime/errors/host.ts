// What the runtime uses of its surroundings. It is typed here, as neither Node's types nor the
// DOM's may be needed to compile against this package.

interface Host {
  readonly console: { error(text: string): void };
  /** Absent in browsers, and only partly there under some bundlers. */
  readonly process?: {
    readonly env?: Readonly<Record<string, string | undefined>>;
    readonly stderr?: { readonly isTTY?: boolean };
    exitCode?: unknown;
  };
}

export const host: Host = globalThis;

/** The key of the method by which Node and Bun let an object print itself. */
export const inspectKey: unique symbol = Symbol.for("nodejs.util.inspect.custom");

export type Inspect = (value: unknown, options: object) => string;
