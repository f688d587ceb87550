import { ok, safeTry, type Result } from "neverthrow";
import { emailAddress, integer, list, oneOf, record, text } from "./neverthrow-by-hand.js";
import { countries, currencies } from "./task.js";
import type { Address, Invalid, Item, Order, OrderError } from "./task.js";

function checkAddress(input: unknown): Result<Address, Invalid> {
  return safeTry(function* () {
    const fields = yield* record(input, "address");
    return ok({
      street: yield* text(fields.street, "street", 80),
      city: yield* text(fields.city, "city", 40),
      postcode: yield* text(fields.postcode, "postcode", 10),
      country: yield* oneOf(fields.country, "country", countries),
    });
  });
}

function checkItem(input: unknown): Result<Item, Invalid> {
  return safeTry(function* () {
    const fields = yield* record(input, "item");
    return ok({
      sku: yield* text(fields.sku, "sku", 16),
      quantity: yield* integer(fields.quantity, "quantity", 100),
      cents: yield* integer(fields.cents, "cents", 1_000_000),
    });
  });
}

function checkItems(input: unknown): Result<Item[], OrderError> {
  return safeTry(function* () {
    const entries = yield* list(input, "items");
    const items: Item[] = [];
    for (let index = 0; index < entries.length; index++) {
      items.push(
        yield* checkItem(entries[index]).mapErr((cause): OrderError => ({
          kind: "BadItem",
          index,
          cause,
        })),
      );
    }
    return ok(items);
  });
}

function checkOrder(input: unknown): Result<Order, OrderError> {
  return safeTry(function* () {
    const fields = yield* record(input, "order");
    return ok({
      id: yield* integer(fields.id, "id", 1_000_000_000),
      name: yield* text(fields.name, "name", 80),
      email: yield* emailAddress(fields.email, "email"),
      currency: yield* oneOf(fields.currency, "currency", currencies),
      address: yield* checkAddress(fields.address),
      items: yield* checkItems(fields.items),
    });
  });
}

export function run(input: unknown): Order | OrderError {
  const result = checkOrder(input);
  return result.isOk() ? result.value : result.error;
}
