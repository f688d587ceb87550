// The same programs for both libraries, each written as its documentation has it.

export type Library = "trymark" | "neverthrow";

interface Scenario {
  readonly name: string;
  /** One part of the program. `n` makes its types new to the checker. */
  readonly part: Record<Library, (n: number) => string>;
}

const imports: Record<Library, string> = {
  trymark: 'import { Err, Ok, Result, try$ } from "trymark";',
  neverthrow: 'import { err, ok, Result, safeTry } from "neverthrow";',
};

const steps = (n: number): string => `
interface User${n} { id${n}: number; name: string }
interface Order${n} { total${n}: number }
interface Missing${n} { kind: "Missing${n}"; id: number }
interface Declined${n} { kind: "Declined${n}"; reason: string }
declare function user${n}(id: number): Result<User${n}, Missing${n}>;
declare function order${n}(user: User${n}): Result<Order${n}, Declined${n}>;`;

const signature = (n: number): string =>
  `export function run${n}(id: number): Result<[User${n}, Order${n}], Missing${n} | Declined${n}>`;

const guards =
  (ok: string, err: string, failed: (name: string) => string, pass: (name: string) => string) =>
  (n: number) => `
${signature(n)} {
  if (id < 0) return ${err}({ kind: "Missing${n}", id });
  const user = user${n}(id);
  if (${failed("user")}) return ${pass("user")};
  const order = order${n}(user.value);
  if (${failed("order")}) return ${pass("order")};
  return ${ok}([user.value, order.value]);
}`;

const chain = (n: number, match: string): string => `
export const run${n} = (id: number): string =>
  user${n}(id)
    .andThen((user) => order${n}(user))
    .map((order) => order.total${n})
    .mapErr((error) => error.kind)
    .match(${match});`;

const inferred = (ok: string, err: string) => (n: number) => `
function check${n}(user: User${n}, missing: Missing${n}, declined: Declined${n}) {
  if (user.id${n} < 0) return ${err}(missing);
  if (user.name === "") return ${err}(declined);
  return ${ok}(user);
}
export const run${n} = (missing: Missing${n}, declined: Declined${n}) =>
  user${n}(1)
    .andThen((user) => check${n}(user, missing, declined))
    .map((user) => user.name)
    .unwrapOr("nobody");`;

const collect = (all: string) => (n: number) => `
export const run${n} = (users: User${n}[]) =>
  ${all}([user${n}(1), order${n}(users[0]), ${all}(users.map(order${n}))])
    .map(([user, order, orders]) => user.id${n} + order.total${n} + orders.length);`;

export const scenarios: readonly Scenario[] = [
  {
    name: "Early returns by hand",
    part: {
      trymark: guards(
        "Ok",
        "Err",
        (name) => `!${name}.ok`,
        (name) => name,
      ),
      neverthrow: guards(
        "ok",
        "err",
        (name) => `${name}.isErr()`,
        (name) => `err(${name}.error)`,
      ),
    },
  },
  {
    name: "`try$` and `safeTry`",
    part: {
      trymark: (n) => `
${signature(n)} {
  const user = try$(user${n}(id));
  return Ok([user, try$(order${n}(user))]);
}`,
      neverthrow: (n) => `
${signature(n)} {
  return safeTry(function* () {
    const user = yield* user${n}(id);
    return ok<[User${n}, Order${n}]>([user, yield* order${n}(user)]);
  });
}`,
    },
  },
  {
    name: "Method chains",
    part: {
      trymark: (n) => chain(n, "{ Ok: (total) => total.toFixed(), Err: (kind) => kind }"),
      neverthrow: (n) => chain(n, "(total) => total.toFixed(), (kind) => kind"),
    },
  },
  {
    name: "Inferred unions",
    part: { trymark: inferred("Ok", "Err"), neverthrow: inferred("ok", "err") },
  },
  {
    name: "Collections",
    part: { trymark: collect("Result.all"), neverthrow: collect("Result.combine") },
  },
];

export function programOf({ part }: Scenario, library: Library, parts: number): string {
  const body = Array.from({ length: parts }, (_, n) => steps(n) + part[library](n));
  return [imports[library], ...body].join("\n");
}
