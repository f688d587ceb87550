export type VariantName = "Ok" | "Err" | "Some" | "None";

/** Gives a flat class its brand and its methods, without the cost of a derived constructor. */
export function variant<C extends { prototype: object }>(
  name: VariantName,
  methods: { prototype: object },
  constructor: C,
): C {
  Object.setPrototypeOf(constructor.prototype, methods.prototype);
  Object.defineProperty(constructor.prototype, "~trymark", { value: name });
  return Object.defineProperty(constructor, "name", { value: name });
}
