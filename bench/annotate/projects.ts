// Generated projects in which no function with a marker has a return type.
import { tsconfig, type Files } from "../build-time/projects.js";

export interface Shape {
  /** The number of the module that module `n` calls. */
  readonly calleeOf: (n: number) => number;
  /** The body of `total`, given a call of the callee's `total`. */
  readonly body: (n: number, call: string) => string;
  /** The module that declares the error that module `n` adds. */
  readonly errorOf: (n: number) => number;
}

const direct = (_: number, call: string): string =>
  `const rest = try$(${call});
  return rest > 1e9 ? Err(failure(input)) : Ok(rest + try$(readLine(input)).price);`;

export const shapes: Record<string, Shape> = {
  "A tree, each file with an error of its own": {
    calleeOf: (n) => (n - 1) >> 1,
    body: direct,
    errorOf: (n) => n,
  },
  "One chain through all files": { calleeOf: (n) => n - 1, body: direct, errorOf: (n) => n % 4 },
  "One chain, through callbacks and recursion": {
    calleeOf: (n) => n - 1,
    body: (n, call) =>
      n % 2
        ? `return readLine(input).andThen(({ price }) =>
    price < 0 ? Err(failure(input)) : Ok(price + try$(${call})),
  );`
        : `if (try$(readLine(input)).price < 0) return Err(failure(input));
  return "next" in input ? Ok(try$(total${n}({ ...input })) + 1) : Ok(try$(${call}));`,
    errorOf: (n) => n % 4,
  },
};

const fields = `import { Err, Ok, type Result } from "trymark";

export type Input = Record<string, unknown>;
export class FieldError { constructor(readonly field: string) {} }
export interface Store { read(key: string): Promise<Result<Input, "unreachable">> }

export function field<T>(input: Input, name: string, fallback: T): Result<T, FieldError> {
  const value = input[name] ?? fallback;
  return typeof value === typeof fallback ? Ok(value as T) : Err(new FieldError(name));
}
`;

function module({ calleeOf, body, errorOf }: Shape, n: number): string {
  const callee = calleeOf(n);
  const error = errorOf(n);
  const imports = [
    n > 0 && `import { total${callee} } from "./part${callee}.js";`,
    error !== n && `import { failure } from "./part${error}.js";`,
  ];
  const ownError = `export interface Failure${n} { kind: "failure${n}"; keys: string[] }
export const failure = (input: Input): Failure${n} => ({ kind: "failure${n}", keys: Object.keys(input) });`;
  return `import { Err, Ok, try$ } from "trymark";
import { field, type Input, type Store } from "./fields.js";
${imports.filter(Boolean).join("\n")}

${error === n ? ownError : ""}

function readLine(input: Input) {
  const sku = try$(field(input, "sku", ""));
  return Ok({ sku, quantity: try$(field(input, "quantity", 1)), price: try$(field(input, "price", 0)) });
}

export function total${n}(input: Input) {
  ${body(n, n > 0 ? `total${callee}(input)` : `field(input, "base", 0)`)}
}

export function largest${n}(totals: ReadonlyMap<string, number>, limit: number): string[] {
  const sorted = [...totals].filter(([, total]) => total > 0).sort(([, a], [, b]) => b - a);
  return sorted.slice(0, limit).map(([key, total]) => \`\${key}: \${total.toFixed(2)}\`);
}

export class Ledger${n} {
  readonly #totals = new Map<string, number>();
  constructor(private readonly store: Store) {}

  async load(key: string) {
    const input = try$(await this.store.read(key));
    const total = this.#totals.get(key) ?? try$(total${n}(input));
    this.#totals.set(key, total);
    return Ok({ key, total });
  }

  report(): string {
    return largest${n}(this.#totals, 10).join(", ");
  }
}
`;
}

export function project(shape: Shape, modules: number): Files {
  const files: Files = {
    "tsconfig.json": tsconfig(false, { declaration: false }),
    "src/fields.ts": fields,
  };
  for (let n = 0; n < modules; n++) files[`src/part${n}.ts`] = module(shape, n);
  return files;
}
