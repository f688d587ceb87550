import { Result } from "neverthrow";
import { emailAddress, integer, list, oneOf, record, text } from "./neverthrow-by-hand.js";
import { countries, currencies } from "./task.js";
import type { Address, Invalid, Item, Order, OrderError } from "./task.js";

function checkAddress(input: unknown): Result<Address, Invalid> {
  return record(input, "address").andThen((fields) =>
    text(fields.street, "street", 80).andThen((street) =>
      text(fields.city, "city", 40).andThen((city) =>
        text(fields.postcode, "postcode", 10).andThen((postcode) =>
          oneOf(fields.country, "country", countries).map((country) => ({
            street,
            city,
            postcode,
            country,
          })),
        ),
      ),
    ),
  );
}

function checkItem(input: unknown): Result<Item, Invalid> {
  return record(input, "item").andThen((fields) =>
    text(fields.sku, "sku", 16).andThen((sku) =>
      integer(fields.quantity, "quantity", 100).andThen((quantity) =>
        integer(fields.cents, "cents", 1_000_000).map((cents) => ({ sku, quantity, cents })),
      ),
    ),
  );
}

function checkItems(input: unknown): Result<Item[], OrderError> {
  return list(input, "items").andThen((entries) =>
    Result.combine(
      entries.map((entry, index) =>
        checkItem(entry).mapErr((cause): OrderError => ({ kind: "BadItem", index, cause })),
      ),
    ),
  );
}

function checkOrder(input: unknown): Result<Order, OrderError> {
  return record(input, "order").andThen((fields) =>
    integer(fields.id, "id", 1_000_000_000).andThen((id) =>
      text(fields.name, "name", 80).andThen((name) =>
        emailAddress(fields.email, "email").andThen((email) =>
          oneOf(fields.currency, "currency", currencies).andThen((currency) =>
            checkAddress(fields.address).andThen((address) =>
              checkItems(fields.items).map((items) => ({
                id,
                name,
                email,
                currency,
                address,
                items,
              })),
            ),
          ),
        ),
      ),
    ),
  );
}

export function run(input: unknown): Order | OrderError {
  const result = checkOrder(input);
  return result.isOk() ? result.value : result.error;
}
