import {
  defineErrors,
  findCause,
  matchKind,
  unreachable,
  type ContextError,
  type ErrorsOf,
  type Result,
} from "trymark";

export const ConfigError = defineErrors("ConfigError", {
  Io: "cannot read",
  Empty: () => "it is empty",
  Missing: ({ key }: { key: string }) => `${key} is missing`,
  Unused: ({ key }: { key: string }) => `${key} is unused`,
  Syntax: { fromCause: (cause: SyntaxError) => cause.message },
});
type ConfigError = ErrorsOf<typeof ConfigError>;
const NetError = defineErrors("NetError", { Io: "cannot read" });
type NetError = ErrorsOf<typeof NetError>;

declare const error: ConfigError;
declare const result: Result<number, ConfigError>;
declare const parsed: Result<number, SyntaxError>;
declare const thrown: unknown;

export const whole = result.map(String); // hover: Result<string, ConfigError>
export const one = ConfigError.Missing({ key: "a", cause: 1 }); // hover: DefinedError<"ConfigError", "Missing", { key: string; }>
export const converted: Result<number, ConfigError> = parsed
  .mapErr(ConfigError.Syntax)
  .mapErr(ConfigError.Io);
export const typedCause = ConfigError.Syntax(new SyntaxError()).cause; // hover: SyntaxError
export const asError: Error = error;

// Two errors with the same fields stay distinct.
// @ts-expect-error Of another kind.
export const otherKind: typeof one = ConfigError.Unused({ key: "a" });
// @ts-expect-error Of another family.
export const otherFamily: ConfigError = NetError.Io();
export const union = result.andThen(() => parsed.mapErr(NetError.Io)).unwrapErr().name; // hover: "ConfigError" | "NetError"

// @ts-expect-error The fields are required.
ConfigError.Missing();
// @ts-expect-error It is no converter, as it needs fields.
parsed.mapErr(ConfigError.Missing);
// @ts-expect-error The cause has a type.
ConfigError.Syntax("a");
// @ts-expect-error Fields are read-only.
one.key = "b";
// @ts-expect-error Every error has a name.
defineErrors("A", { B: ({ name }: { name: string }) => name });
// @ts-expect-error Fields are in one object.
defineErrors("A", { B: (key: string) => key });
// @ts-expect-error That object is not optional.
defineErrors("A", { B: (fields?: { key: string }) => `${fields?.key}` });

export const byFamily = thrown instanceof ConfigError ? thrown.name : 0; // hover: 0 | "ConfigError"
export const byVariant = thrown instanceof ConfigError.Missing ? thrown.key : 0; // hover: string | 0
export const found = findCause(thrown, ConfigError.Missing).map(({ key }) => key); // hover: Option<string>
export const foundClass = findCause(thrown, RangeError); // hover: Option<RangeError>

declare const wider: NetError | ContextError;
export const all = matchKind(wider, { Io: (e) => e.name, Context: (e) => e.message.length }); // hover: number | "NetError"
export const rest = matchKind(error, { Missing: (e) => e.key.length, Io: () => 0 }, (e) => e.kind); // hover: number | "Empty" | "Unused" | "Syntax"
// @ts-expect-error An arm is missing.
matchKind(wider, { Io: () => 1 });
// @ts-expect-error There is no such kind.
matchKind(wider, { Io: () => 1, Context: () => 2, Typo: () => 3 });
// @ts-expect-error Nor with a fallback.
matchKind(wider, { Io: () => 1, Typo: () => 3 }, () => 0);

export function exhaustive(): string {
  if (wider.kind === "Io") return "io";
  // @ts-expect-error One case is left.
  if (Math.random()) return unreachable(wider);
  if (wider.kind === "Context") return "context";
  return unreachable(wider);
}

type Refusal = { kind: "Gone"; since: number } | { kind: "Busy"; wait: number };
export const seconds = <E extends Refusal>(e: E): number[] => [
  matchKind(e, { Gone: ({ since }) => since, Busy: (busy) => busy.wait }),
  matchKind(e, { Gone: (gone) => gone.since }, (busy) => busy.wait),
  // @ts-expect-error An arm is missing.
  matchKind(e, { Gone: () => 1 }),
];
// @ts-expect-error Its kind may be anything.
export const open = <E extends { kind: string }>(e: E) => matchKind(e, { Gone: () => 1 });

enum Disk {
  Full = "Full",
}
enum Net {
  Down = "Down",
}
declare const ofEnums: { kind: Disk.Full; free: number } | { kind: Net.Down };
export const byEnums = matchKind(ofEnums, { [Disk.Full]: (e) => e.free, [Net.Down]: () => 0 }); // hover: number
