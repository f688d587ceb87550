// As trymark.ts, but the validators are in another module, where `optimize` cannot see them.
import { Ok, try$, type Result } from "trymark";
import { emailAddress, integer, list, oneOf, record, text } from "./trymark-validators.js";
import { countries, currencies } from "./task.js";
import type { Address, Invalid, Item, Order, OrderError } from "./task.js";

function checkAddress(input: unknown): Result<Address, Invalid> {
  const fields = try$(record(input, "address"));
  return Ok({
    street: try$(text(fields.street, "street", 80)),
    city: try$(text(fields.city, "city", 40)),
    postcode: try$(text(fields.postcode, "postcode", 10)),
    country: try$(oneOf(fields.country, "country", countries)),
  });
}

function checkItem(input: unknown): Result<Item, Invalid> {
  const fields = try$(record(input, "item"));
  return Ok({
    sku: try$(text(fields.sku, "sku", 16)),
    quantity: try$(integer(fields.quantity, "quantity", 100)),
    cents: try$(integer(fields.cents, "cents", 1_000_000)),
  });
}

function checkItems(input: unknown): Result<Item[], OrderError> {
  const entries = try$(list(input, "items"));
  const items: Item[] = [];
  for (let index = 0; index < entries.length; index++) {
    items.push(
      try$(checkItem(entries[index]), (cause): OrderError => ({ kind: "BadItem", index, cause })),
    );
  }
  return Ok(items);
}

function checkOrder(input: unknown): Result<Order, OrderError> {
  const fields = try$(record(input, "order"));
  return Ok({
    id: try$(integer(fields.id, "id", 1_000_000_000)),
    name: try$(text(fields.name, "name", 80)),
    email: try$(emailAddress(fields.email, "email")),
    currency: try$(oneOf(fields.currency, "currency", currencies)),
    address: try$(checkAddress(fields.address)),
    items: try$(checkItems(fields.items)),
  });
}

export function run(input: unknown): Order | OrderError {
  const result = checkOrder(input);
  return result.ok ? result.value : result.error;
}
