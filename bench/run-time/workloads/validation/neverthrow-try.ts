import { err, ok, type Result } from "neverthrow";
import { try$ } from "trymark/interop";
import { countries, currencies } from "./task.js";
import type { Address, Fields, Invalid, Item, Order, OrderError } from "./task.js";

export function record(value: unknown, field: string): Result<Fields, Invalid> {
  if (typeof value === "object" && value !== null) return ok(value as Fields);
  return err({ kind: "Invalid", field, expected: "an object" });
}

export function list(value: unknown, field: string): Result<unknown[], Invalid> {
  if (Array.isArray(value) && value.length > 0) return ok(value);
  return err({ kind: "Invalid", field, expected: "a list" });
}

export function text(value: unknown, field: string, max: number): Result<string, Invalid> {
  if (typeof value === "string" && value.length > 0 && value.length <= max) return ok(value);
  return err({ kind: "Invalid", field, expected: "text" });
}

export function integer(value: unknown, field: string, max: number): Result<number, Invalid> {
  if (typeof value === "number" && Number.isInteger(value) && value > 0 && value <= max) {
    return ok(value);
  }
  return err({ kind: "Invalid", field, expected: "a positive integer" });
}

export function oneOf(value: unknown, field: string, choices: string[]): Result<string, Invalid> {
  if (typeof value === "string" && choices.includes(value)) return ok(value);
  return err({ kind: "Invalid", field, expected: "a known code" });
}

export function emailAddress(value: unknown, field: string): Result<string, Invalid> {
  if (typeof value === "string" && value.indexOf("@") > 0) return ok(value);
  return err({ kind: "Invalid", field, expected: "an email address" });
}

function checkAddress(input: unknown): Result<Address, Invalid> {
  const fields = try$(record(input, "address"));
  return ok({
    street: try$(text(fields.street, "street", 80)),
    city: try$(text(fields.city, "city", 40)),
    postcode: try$(text(fields.postcode, "postcode", 10)),
    country: try$(oneOf(fields.country, "country", countries)),
  });
}

function checkItem(input: unknown): Result<Item, Invalid> {
  const fields = try$(record(input, "item"));
  return ok({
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
  return ok(items);
}

function checkOrder(input: unknown): Result<Order, OrderError> {
  const fields = try$(record(input, "order"));
  return ok({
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
  return result.isOk() ? result.value : result.error;
}
