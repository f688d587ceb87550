// The code that the benchmark lints.
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const checkout = join(import.meta.dirname, "../..");

export interface Project {
  readonly name: string;
  readonly write: (src: string) => void;
  /** How many reports each contestant must make, where we know. */
  readonly reports: { readonly trymark: number; readonly floating?: number };
}

const modules = 120;

const zod: readonly Project[] = [
  { name: "Zod, without trymark", write: copyZod, reports: { trymark: 0 } },
  {
    name: "Zod, with trymark in the program",
    write(src) {
      copyZod(src);
      writeFileSync(join(src, "first.ts"), `import { Err } from "trymark";\nErr(1);\n`);
    },
    reports: { trymark: 1 },
  },
  {
    name: "Zod, with a Result among the globals",
    write(src) {
      copyZod(src);
      const global = "declare global {\n  function save(): Err<number>;\n}";
      writeFileSync(join(src, "first.ts"), `import { Err } from "trymark";\n${global}\n`);
      writeFileSync(join(src, "second.ts"), "save();\n");
    },
    reports: { trymark: 1 },
  },
];

export const services: readonly Project[] = [
  {
    name: "A service written with trymark",
    write(src) {
      for (let n = 0; n < modules; n++) writeFileSync(join(src, `service${n}.ts`), service(n));
    },
    reports: { trymark: 2 * modules, floating: modules },
  },
];

/** Every third file gains a function with two markers, and the first of them drops a Result. */
export const markedZod: Project = {
  name: "Zod, with markers in a third of its files",
  write(src) {
    copyZod(src);
    const names = readdirSync(src, { recursive: true, encoding: "utf8" }).filter((it) =>
      it.endsWith(".ts"),
    );
    names.sort().forEach((name, n) => {
      const path = join(src, name);
      if (n % 3 === 0) writeFileSync(path, withMarkers(readFileSync(path, "utf8"), n));
    });
  },
  reports: { trymark: 1 },
};

function withMarkers(text: string, n: number): string {
  return `import { Err as Failed, Ok as Passed, try$, type Result as Outcome } from "trymark";
${text}
function count${n}(text: string): Outcome<number, "nan"> {
  return text === "" ? Failed("nan") : Passed(text.length);
}

export function range${n}(from: string, to: string): Outcome<[number, number], "nan"> {
  ${n === 0 ? "count0(from);" : ""}
  return Passed([try$(count${n}(from)), try$(count${n}(to))]);
}
`;
}

/** The projects of a group differ by a few lines, so the other rule lints only the first. */
export const groups: readonly (readonly Project[])[] = [zod, services];

export function createProject(dir: string, { write }: Project): void {
  for (const folder of ["src", "node_modules"]) mkdirSync(join(dir, folder), { recursive: true });
  symlinkSync(checkout, join(dir, "node_modules/trymark"), "junction");
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    types: [],
    skipLibCheck: true,
  };
  writeFileSync(join(dir, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  writeFileSync(join(dir, "package.json"), JSON.stringify({ name: "subject", type: "module" }));
  write(join(dir, "src"));
}

function copyZod(src: string): void {
  const filter = (path: string) => !/[\\/](tests|benchmarks)$/.test(path);
  cpSync(join(checkout, "node_modules/zod/src"), src, { recursive: true, filter });
}

/** Validation, storage and a handler. It drops a Result, and a promise of one. */
function service(n: number): string {
  const previous = Math.max(0, n - 1);
  return `import { context, defineErrors, Err, None, Ok, Result, Some, try$ } from "trymark";
import type { ContextError, ErrorsOf, Option } from "trymark";
import { audit as auditPrevious } from "./service${previous}.js";

export const OrderError = defineErrors("OrderError${n}", {
  Invalid: ({ field }: { field: string }) => \`\${field} is not valid\`,
  Missing: "no such order",
  Storage: "the store failed",
});
export type OrderError = ErrorsOf<typeof OrderError>;

export interface Line { sku: string; quantity: number; cents: number }
export interface Order { id: string; customer: string; lines: Line[]; note?: string }
export interface Store {
  get(id: string): Promise<Order | undefined>;
  put(order: Order): Promise<void>;
}

const events: string[] = [];
const cache = new Map<string, Order>();

export function audit(event: string): Result<void, Error> {
  if (events.length > 1000) return Err(new Error("the log is full"));
  events.push(\`\${new Date().toISOString()} \${event}\`);
  return Ok();
}

function text(value: unknown, field: string): Result<string, OrderError> {
  if (typeof value !== "string" || value.trim() === "") return Err(OrderError.Invalid({ field }));
  return Ok(value.trim());
}

function amount(value: unknown, field: string): Result<number, OrderError> {
  return Number.isInteger(value) ? Ok(Number(value)) : Err(OrderError.Invalid({ field }));
}

function parseLine(input: Record<string, unknown>): Result<Line, OrderError> {
  const sku = try$(text(input.sku, "sku"));
  return Ok({ sku, quantity: try$(amount(input.quantity, "quantity")), cents: 100 });
}

export function parseOrder(input: Record<string, unknown>): Result<Order, OrderError> {
  const id = try$(text(input.id, "id"));
  const customer = text(input.customer, "customer").unwrapOr("guest");
  if (!Array.isArray(input.lines)) return Err(OrderError.Invalid({ field: "lines" }));
  const lines = try$(Result.all(input.lines.map(parseLine)));
  lines.sort((a, b) => a.sku.localeCompare(b.sku));
  return Ok({ id, customer, lines });
}

function cached(id: string): Option<Order> {
  const order = cache.get(id);
  return order ? Some(order) : None;
}

export function total(order: Order): number {
  let cents = 0;
  for (const line of order.lines.filter((each) => each.quantity > 0)) {
    cents += line.cents * line.quantity;
  }
  return order.note && cents > 10_000 ? Math.round(cents * 0.9) : cents;
}

async function load(store: Store, id: string): Promise<Result<Order, OrderError>> {
  const hit = cached(id);
  if (hit.ok) return Ok(hit.value);
  const order = try$(await Result.tryAsync(() => store.get(id), OrderError.Storage));
  if (!order) return Err(OrderError.Missing());
  cache.set(id, order);
  return Ok(order);
}

export async function update(
  store: Store,
  input: Record<string, unknown>,
): Promise<Result<number, OrderError | ContextError>> {
  const order = try$(parseOrder(input));
  const old = try$(await load(store, order.id));
  order.lines.forEach((line) => console.log(line.sku, total(old)));
  try$(await Result.tryAsync(() => store.put(order), OrderError.Storage));
  try$(audit(\`updated \${order.id}\`), context("writing the log"));
  cache.delete(order.id);
  auditPrevious(order.id);
  load(store, order.customer);
  return Ok(total(order) - total(old));
}
`;
}
