// Lets the type that a call is expected to have reach the Result that it is given, as in
// `const row: Row = try$(decode(text))`. TypeScript cannot infer backwards through `ValueOf<R>`, so
// such a signature has two more type parameters, which nobody writes:
//
//   <R = never, Want = never, Never extends never = never>(result: R | PassExpected<R, Want>):
//     ValueOf<R> | NoteExpected<Want, Never>
//
// Once the call is resolved, both helpers are `never`, so they neither admit nor promise anything.

/** In a return type, it is where TypeScript infers `Want` from the expected type. */
export type NoteExpected<Want, Never> = Helpers<never, Want, Never>["note"];

/**
 * In a parameter, until `R` is inferred, it is where the argument finds `Want` as its expected
 * value. Its brand matches no variant, so nothing is inferred from the argument to `Want`.
 */
export type PassExpected<R, Want> = Helpers<R, Want, never>["pass"];

/**
 * Admits what `unknown` does. As a callback's return type it also keeps the literals that `Want` has,
 * where `unknown` would absorb them.
 */
export type Anything<Want> = Want | NonNullable<unknown> | null | undefined | void;

/** As properties they have no names, which a user's declaration file would have to import from here. */
interface Helpers<R, Want, Never> {
  note: Never extends unknown ? Want : never;
  pass: [R] extends [never] ? { readonly "~trymark": "Expected"; readonly value: Want } : never;
}
