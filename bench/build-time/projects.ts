// The generated projects that the build benchmarks compile.

export type Files = Record<string, string>;

export const MARKERS_PER_MODULE = 10;

/** A tsconfig.json. `plugin` lists our transformer, as the set-up page does. */
export function tsconfig(plugin: boolean, options: object = {}, rest: object = {}): string {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    types: [],
    skipLibCheck: true,
    declaration: true,
    sourceMap: true,
    rootDir: "src",
    outDir: "dist",
    plugins: plugin ? [{ transform: "trymark/transformer", transformProgram: true }] : [],
    ...options,
  };
  return JSON.stringify({ compilerOptions, include: ["src"], ...rest }, null, 2);
}

const fields = `import { Err, Ok, type Result } from "trymark";

export interface FieldError { kind: "field"; field: string; expected: string }
export interface StoreError { kind: "store"; key: string; cause: unknown }
export type Input = Record<string, unknown>;
export interface Store { read(key: string): Promise<Result<Input, Error>> }

export function orThrow<T, E>(result: Result<T, E>, convert = (error: E): unknown => error): T {
  if (result.ok) return result.value;
  throw convert(result.error);
}

export function text(input: Input, field: string): Result<string, FieldError> {
  const value = input[field];
  return typeof value === "string" ? Ok(value) : Err({ kind: "field", field, expected: "text" });
}

export function count(input: Input, field: string): Result<number, FieldError> {
  const value = input[field];
  return typeof value === "number" ? Ok(value) : Err({ kind: "field", field, expected: "count" });
}

export function list(input: Input, field: string): Result<Input[], FieldError> {
  const value = input[field];
  return Array.isArray(value) ? Ok(value) : Err({ kind: "field", field, expected: "list" });
}
`;

/** A module of a service, with ten markers. `parent` is the path and number of one that it uses. */
function module(n: number, parent: [path: string, n: number] | undefined): string {
  const uses = parent ? `import { parseOrder${parent[1]} } from "${parent[0]}";\n` : "";
  const related = parent ? `try$(parseOrder${parent[1]}(input)).id` : `try$(text(input, "id"))`;
  return `import { Ok, try$, type Result } from "trymark";
import { count, list, text, type FieldError, type Input, type Store, type StoreError } from "./fields.js";
${uses}
export interface Line${n} {
  sku: string;
  quantity: number;
  price: number;
}

export interface Order${n} {
  id: string;
  note: string | undefined;
  lines: Line${n}[];
}

function parseLine(input: Input): Result<Line${n}, FieldError> {
  const sku = try$(text(input, "sku"));
  return Ok({ sku, quantity: try$(count(input, "quantity")), price: try$(count(input, "price")) });
}

/** Validates an order that came from outside. */
export function parseOrder${n}(input: Input): Result<Order${n}, FieldError> {
  const id = try$(text(input, "id"));
  const note = "note" in input ? try$(text(input, "note")) : undefined;
  const lines: Line${n}[] = [];
  for (const line of try$(list(input, "lines"))) lines.push(try$(parseLine(line)));
  return Ok({ id, note, lines });
}

export function total${n}({ lines }: Order${n}): number {
  return lines.reduce((sum, { quantity, price }) => sum + quantity * price, 0);
}

export function bySku${n}(orders: readonly Order${n}[]): Map<string, number> {
  const quantities = new Map<string, number>();
  for (const { sku, quantity } of orders.flatMap((order) => order.lines)) {
    quantities.set(sku, (quantities.get(sku) ?? 0) + quantity);
  }
  return new Map([...quantities].sort(([a], [b]) => a.localeCompare(b)));
}

export class Orders${n} {
  readonly #cache = new Map<string, Order${n}>();
  constructor(private readonly store: Store) {}

  async load(key: string): Promise<Result<[Order${n}, string], FieldError | StoreError>> {
    const input = try$(await this.store.read(key), (cause) => ({ kind: "store", key, cause }));
    const order = this.#cache.get(key) ?? try$(parseOrder${n}(input));
    this.#cache.set(key, order);
    return Ok([order, ${related}]);
  }

  describe(): string[] {
    return [...this.#cache].map(([key, order]) => \`\${key}: \${total${n}(order).toFixed(2)}\`);
  }
}
`;
}

/** The same module, written with exceptions. */
function withoutMarkers(source: string): string {
  return source
    .replace(" try$,", "")
    .replace("{ count,", "{ orThrow, count,")
    .replaceAll("try$(", "orThrow(");
}

/** The sources of one project of `modules` modules, of which one in `every` has markers. */
export function project(modules: number, every = 1, upstream?: string): Files {
  const files: Files = { "src/fields.ts": fields };
  for (let n = 0; n < modules; n++) {
    const parent = (n - 1) >> 1;
    const source =
      n > 0
        ? module(n, [`./order${parent}.js`, parent])
        : module(n, upstream === undefined ? undefined : [`${upstream}/src/order1.js`, 1]);
    files[`src/order${n}.ts`] = n % every === 0 ? source : withoutMarkers(source);
  }
  return files;
}

/** `packages` projects of `modules` modules, each with a reference to the one before. */
export function monorepo(packages: number, modules: number, plugin: boolean): Files {
  const names = Array.from({ length: packages }, (_, n) => `package${n}`);
  const references = names.map((path) => ({ path }));
  const files: Files = { "tsconfig.json": JSON.stringify({ files: [], references }) };
  names.forEach((name, n) => {
    const before = names[n - 1];
    const rest = { references: before ? [{ path: `../${before}` }] : [] };
    files[`${name}/tsconfig.json`] = tsconfig(plugin, { composite: true }, rest);
    for (const [path, text] of Object.entries(project(modules, 1, before && `../../${before}`))) {
      files[`${name}/${path}`] = text;
    }
  });
  return files;
}

/** The sources of a project whose one function has `markers` markers. */
export function longFunction(markers: number): Files {
  const steps = Array.from({ length: markers }, (_, n) => `  sink(try$(count(input, "n${n}")));`);
  const main = `import { Ok, try$, type Result } from "trymark";
import { count, type FieldError, type Input } from "./fields.js";

export function read(input: Input, sink: (n: number) => number): Result<void, FieldError> {
${steps.join("\n")}
  return Ok();
}
`;
  return { "src/fields.ts": fields, "src/main.ts": main };
}
