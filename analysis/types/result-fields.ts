/**
 * The names by which the marker of `trymark/interop` reads another library's Result. In each list,
 * the first that the Result has counts. The type check, the emitted helpers and the lint's fix take
 * them from here. The runtime cannot, so test/transformer/lowering/shapes.test.ts holds it to them.
 */
export const resultFields = {
  /** The method that says whether it is a success. Where there is none, a flag says so. */
  test: "isOk",
  flags: ["ok", "success"],
  /** A plain object may have none, as JSON leaves out an undefined value. */
  values: ["value", "data"],
  error: "error",
} as const;

const { test, flags, values, error } = resultFields;

/** What a Result needs, for a message. */
export const neededFields = `${test}(), ${flags.join(" or ")}, with ${values.join(" or ")}, and ${error}`;
