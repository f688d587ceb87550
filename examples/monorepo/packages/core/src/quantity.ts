import { defineErrors, Err, Ok, type ErrorsOf, type Result } from "trymark";

export const QuantityError = defineErrors("QuantityError", {
  NotANumber: ({ text }: { text: string }) => `"${text}" is not a whole number`,
  Zero: "an order needs at least one item",
});
export type QuantityError = ErrorsOf<typeof QuantityError>;

export function parseQuantity(text: string): Result<number, QuantityError> {
  if (!/^\d+$/.test(text)) return Err(QuantityError.NotANumber({ text }));
  const quantity = Number(text);
  return quantity === 0 ? Err(QuantityError.Zero()) : Ok(quantity);
}
