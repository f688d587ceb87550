import { context, Ok, parseQuantity, try$ } from "@shop/core";
import type { ContextError, QuantityError, Result } from "@shop/core";
import { priceInCents } from "@shop/legacy";

export function order(item: string, amount: string): Result<string, QuantityError | ContextError> {
  const quantity = try$(parseQuantity(amount));
  const cents = try$(priceInCents(item, quantity), context(`pricing ${item}`));
  return Ok(`${quantity} x ${item}: ${(cents / 100).toFixed(2)}`);
}
