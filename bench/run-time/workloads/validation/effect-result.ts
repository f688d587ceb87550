import * as Result from "effect/Result";
import { countries, currencies } from "./task.js";
import type { Address, Fields, Invalid, Item, Order, OrderError } from "./task.js";

function record(value: unknown, field: string): Result.Result<Fields, Invalid> {
  if (typeof value === "object" && value !== null) return Result.succeed(value as Fields);
  return Result.fail({ kind: "Invalid", field, expected: "an object" });
}

function list(value: unknown, field: string): Result.Result<unknown[], Invalid> {
  if (Array.isArray(value) && value.length > 0) return Result.succeed(value);
  return Result.fail({ kind: "Invalid", field, expected: "a list" });
}

function text(value: unknown, field: string, max: number): Result.Result<string, Invalid> {
  if (typeof value === "string" && value.length > 0 && value.length <= max)
    return Result.succeed(value);
  return Result.fail({ kind: "Invalid", field, expected: "text" });
}

function integer(value: unknown, field: string, max: number): Result.Result<number, Invalid> {
  if (typeof value === "number" && Number.isInteger(value) && value > 0 && value <= max) {
    return Result.succeed(value);
  }
  return Result.fail({ kind: "Invalid", field, expected: "a positive integer" });
}

function oneOf(value: unknown, field: string, choices: string[]): Result.Result<string, Invalid> {
  if (typeof value === "string" && choices.includes(value)) return Result.succeed(value);
  return Result.fail({ kind: "Invalid", field, expected: "a known code" });
}

function emailAddress(value: unknown, field: string): Result.Result<string, Invalid> {
  if (typeof value === "string" && value.indexOf("@") > 0) return Result.succeed(value);
  return Result.fail({ kind: "Invalid", field, expected: "an email address" });
}

function checkAddress(input: unknown): Result.Result<Address, Invalid> {
  return Result.gen(function* () {
    const fields = yield* record(input, "address");
    return {
      street: yield* text(fields.street, "street", 80),
      city: yield* text(fields.city, "city", 40),
      postcode: yield* text(fields.postcode, "postcode", 10),
      country: yield* oneOf(fields.country, "country", countries),
    };
  });
}

function checkItem(input: unknown): Result.Result<Item, Invalid> {
  return Result.gen(function* () {
    const fields = yield* record(input, "item");
    return {
      sku: yield* text(fields.sku, "sku", 16),
      quantity: yield* integer(fields.quantity, "quantity", 100),
      cents: yield* integer(fields.cents, "cents", 1_000_000),
    };
  });
}

function checkItems(input: unknown): Result.Result<Item[], OrderError> {
  return Result.gen(function* () {
    const entries = yield* list(input, "items");
    const items: Item[] = [];
    for (let index = 0; index < entries.length; index++) {
      items.push(
        yield* Result.mapError(checkItem(entries[index]), (cause): OrderError => ({
          kind: "BadItem",
          index,
          cause,
        })),
      );
    }
    return items;
  });
}

function checkOrder(input: unknown): Result.Result<Order, OrderError> {
  return Result.gen(function* () {
    const fields = yield* record(input, "order");
    return {
      id: yield* integer(fields.id, "id", 1_000_000_000),
      name: yield* text(fields.name, "name", 80),
      email: yield* emailAddress(fields.email, "email"),
      currency: yield* oneOf(fields.currency, "currency", currencies),
      address: yield* checkAddress(fields.address),
      items: yield* checkItems(fields.items),
    };
  });
}

export function run(input: unknown): Order | OrderError {
  const result = checkOrder(input);
  return Result.isSuccess(result) ? result.success : result.failure;
}
