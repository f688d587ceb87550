import { Err, Ok, parseQuantity, type Result } from "@shop/core";

const prices = new Map([
  ["tea", 350],
  ["coffee", 420],
]);

const bulkQuantity = parseQuantity("10").expect("10 is a valid quantity");

function unitPrice(item: string): Result<number, string> {
  const cents = prices.get(item);
  return cents === undefined ? Err(`we do not sell ${item}`) : Ok(cents);
}

export function priceInCents(item: string, quantity: number): Result<number, string> {
  const price = unitPrice(item);
  if (!price.ok) return price;
  return Ok(Math.round(price.value * quantity * (quantity >= bulkQuantity ? 0.9 : 1)));
}
