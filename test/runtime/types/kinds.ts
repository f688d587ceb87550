import { catchKind, defineErrors, Err, matchKind, Ok, try$ } from "trymark";
import type { ErrorsOf, Result } from "trymark";

const Db = defineErrors("Db", {
  NotFound: ({ id }: { id: number }) => `no row ${id}`,
  Down: "down",
  Busy: "busy",
});
type Db = ErrorsOf<typeof Db>;
declare const found: Result<string, Db>;
declare const cached: Result<string, "miss" | "broken">;
declare const download: () => Promise<Result<number, "offline">>;

export const picked: ErrorsOf<typeof Db, "Down" | "Busy">[] = [Db.Down(), Db.Busy()];
// @ts-expect-error Of another variant.
export const notPicked: ErrorsOf<typeof Db, "Down"> = Db.Busy();
// @ts-expect-error There is no such variant.
export type Typo = ErrorsOf<typeof Db, "Dwon">;

export const rest: Result<string | number, ErrorsOf<typeof Db, "Down" | "Busy">> = catchKind(
  found,
  {
    NotFound: ({ id }) => Ok(id),
  },
);
export const strings = catchKind(cached, { miss: (e) => Ok(e.length) }); // hover: Result<string | number, "broken">
export const mapped = catchKind(cached, { miss: () => Err("gone") }); // hover: Result<string, "broken" | "gone">
export const every = catchKind(cached, { miss: () => Ok(""), broken: () => Ok("") }); // hover: Result<string, never>
export const noArms = catchKind(cached, {}); // hover: Result<string, "miss" | "broken">
export const later = await catchKind(cached, { miss: download }); // hover: Result<string | number, "broken" | "offline">
export const promised = catchKind(download(), { offline: () => Ok(0) }); // hover: Promise<Result<number, never>>
// @ts-expect-error It may be a promise.
void catchKind(cached, { miss: download }).ok;
// @ts-expect-error And it may be none.
void catchKind(cached, { miss: download }).then;
// @ts-expect-error There is no such kind.
catchKind(found, { Typo: () => Ok(1) });
// @ts-expect-error Nor beside one that there is.
catchKind(found, { Down: () => Ok(1), Typo: () => Ok(1) });
// @ts-expect-error An arm returns a Result.
catchKind(found, { Down: () => 1 });
// @ts-expect-error An unknown error has no kinds.
catchKind(found as Result<string, unknown>, { Down: () => Ok(1) });

export function generic<T>(result: Result<T, "miss" | "broken">): Result<T | null, "broken"> {
  return Ok(try$(catchKind(result, { miss: () => Ok(null) })));
}
export const door: Result<"open" | "shut", "broken"> = catchKind(
  cached.map(() => "open" as const),
  { miss: () => Ok("shut") },
);

// What may still occur stays in the type.
declare const mixed: Result<1, { kind: "A" | "B" } | { kind: "C" } | { kind?: "D" } | RangeError>;
export const partly = catchKind(mixed, { A: () => Err(0), C: () => Err(0), D: () => Err(0) }); // hover: Result<1, 0 | RangeError | { kind: "A" | "B"; } | { kind?: "D"; }>
export const anyText = catchKind(cached as Result<string, string>, { miss: () => Ok("") }); // hover: Result<string, string>
declare const perhaps: { miss?: () => Ok<string> };
export const optional = catchKind(cached, perhaps); // hover: Result<string, "miss" | "broken">
declare const table: Record<string, () => Ok<string>>;
export const indexed = catchKind(cached as Result<string, string>, table); // hover: Result<string, string>

// An arm's parameter has every member that can reach it.
type Gone = { kind: "Gone"; id: number };
declare const orText: Result<never, Gone | string>;
export const besideText = catchKind(orText, { Gone: (e) => Ok(e) }); // hover: Result<string | Gone, string>
export const onlyText = catchKind(orText, { other: (e) => Ok(e) }); // hover: Result<string, string | Gone>
type Http = { kind: `http_${number}` } | { kind: "http_404"; url: 1 };
declare const fetched: Result<never, Http | Gone>;
export const besidePattern = catchKind(fetched, { http_404: (e) => Ok(e) }); // hover: Result<Http, Gone | { kind: `http_${number}`; }>
declare const orNull: Result<never, Gone | { kind: "Gone" | null }>;
export const besideNull = catchKind(orNull, { Gone: (e) => Ok(e) }); // hover: Result<Gone | { kind: "Gone" | null; }, { kind: "Gone" | null; }>

declare const coded: Result<1, "404" | { kind: 500 } | "other">;
export const byDigits = catchKind(coded, { 404: (e) => Ok(e) }); // hover: Result<1 | "404", "other" | { kind: 500; }>
// @ts-expect-error Only a string is a kind, so this arm would never run.
catchKind(coded, { 404: () => Ok(1), 500: () => Ok(1) });

enum Disk {
  Full = "Full",
  Gone = "Gone",
}
declare const saved: Result<1, Disk>;
export const byEnum = catchKind(saved, { [Disk.Full]: (e) => Err([e]) }); // hover: Result<1, Disk.Gone | [Disk.Full]>

// TypeScript narrows the false branch of `instanceof` only for classes. A test of `kind` narrows both.
export const byKind: Result<string | null, ErrorsOf<typeof Db, "Down" | "Busy">> = found.orElse(
  (e) => (e.kind === "NotFound" ? Ok(null) : Err(e)),
);

declare const error: { kind: "Missing" } | { kind: "Broken" };
export const status: 404 | 500 = matchKind(error, { Missing: () => 404, Broken: () => 500 });
export const level: "warn" | "error" = matchKind(error, { Missing: () => "warn" }, () => "error");
export const reply: { status: 404 | 500 } = matchKind(error, {
  Missing: (e) => ({ status: 404, e }),
  Broken: () => ({ status: 500 }),
});
export const wide = matchKind(error, { Missing: () => 404, Broken: () => 500 }); // hover: number
// @ts-expect-error It is not what is expected.
export const wrong: 404 | 500 = matchKind(error, { Missing: () => 404, Broken: () => 501 });
export const anything = <T>(a: T, b: unknown) =>
  matchKind(error, { Missing: () => a, Broken: () => b });

declare const open: { kind: string; code: number } | { kind: "Gone"; code: 410 };
export const openArms = matchKind(open, { Gone: (e) => e.code, Other: (e) => e.code }); // hover: number
export const openRest = matchKind(open, { Other: (e) => e.code }, (e) => e.code); // hover: number
declare const openAndGone: Gone | { kind: string; text: string };
// @ts-expect-error It may be a Gone.
matchKind(openAndGone, { Gone: (e) => e.text }, String);
export const onlyOpen = matchKind(openAndGone, { Other: (e) => e.text }, String); // hover: string
export const openGeneric = <E extends { kind: string }>(e: E): string =>
  matchKind(e, {}, (rest) => rest.kind);
declare const twoInOne: { kind: "A" | "B" };
export const both = matchKind(twoInOne, { A: () => 1, B: () => "b" }); // hover: string | number
declare const byTable: Record<"A" | "B", () => number>;
export const tabled = matchKind(twoInOne, byTable); // hover: number
// @ts-expect-error An arm that may be absent is missing.
matchKind(twoInOne, byTable as Partial<typeof byTable>);
export const untypedArm = matchKind(twoInOne, { A: JSON.parse("{}"), B: () => 1 }); // hover: unknown
export const inherited = matchKind({ kind: "toString" } as const, { toString: () => "" }); // hover: string
export const untyped = matchKind(JSON.parse("{}"), { A: () => 1 }); // hover: number

// Arms that are chosen at run time handle only the kinds that every choice has.
const [miss, broken] = [() => Ok(1), () => Err("worse")];
export const maybe = catchKind(cached, Math.random() ? { miss } : {}); // hover: Result<string | number, "broken" | "miss">
export const always = catchKind(cached, Math.random() ? { miss } : { miss, broken }); // hover: Result<string | number, "broken" | "worse">
declare const chosen: { miss: typeof miss } | { broken: typeof broken };
export const ofEither = catchKind(cached, chosen); // hover: Result<string | number, "broken" | "miss" | "worse">
// @ts-expect-error Each choice lacks an arm.
matchKind(twoInOne, Math.random() ? { A: () => 1 } : { B: () => 2 });
export const impossible = (none: never) => matchKind(none, {}); // hover: (none: never) => never

// Each form of written type arguments.
{
  type Two = { kind: "A"; n: number } | { kind: "B" };
  type One = { A: (error: { n: number }) => number };
  type Both = One & { B: () => string };
  const two = { kind: "B" } as Two;
  const both: Both = { A: ({ n }) => n, B: () => "b" };
  const first: number | string = matchKind<Two, Both>(two, both);
  const second: number | string = matchKind<Two, Two["kind"], Both>(two, both);
  const third: number | "B" = matchKind<Two, One, "B">(two, { A: ({ n }) => n }, (it) => it.kind);
  const fourth: number | null = matchKind<Two, Two["kind"], One, null>(
    two,
    { A: both.A },
    () => null,
  );
  void [first, second, third, fourth];
  // @ts-expect-error B has no arm.
  matchKind<Two, One>(two, { A: ({ n }) => n });
}
