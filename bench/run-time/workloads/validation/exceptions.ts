import { Failure } from "../failure.js";
import { countries, currencies } from "./task.js";
import type { Address, Fields, Item, Order, OrderError } from "./task.js";

function record(value: unknown, field: string): Fields {
  if (typeof value === "object" && value !== null) return value as Fields;
  throw new Failure({ kind: "Invalid", field, expected: "an object" });
}

function list(value: unknown, field: string): unknown[] {
  if (Array.isArray(value) && value.length > 0) return value;
  throw new Failure({ kind: "Invalid", field, expected: "a list" });
}

function text(value: unknown, field: string, max: number): string {
  if (typeof value === "string" && value.length > 0 && value.length <= max) return value;
  throw new Failure({ kind: "Invalid", field, expected: "text" });
}

function integer(value: unknown, field: string, max: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value > 0 && value <= max) {
    return value;
  }
  throw new Failure({ kind: "Invalid", field, expected: "a positive integer" });
}

function oneOf(value: unknown, field: string, choices: string[]): string {
  if (typeof value === "string" && choices.includes(value)) return value;
  throw new Failure({ kind: "Invalid", field, expected: "a known code" });
}

function emailAddress(value: unknown, field: string): string {
  if (typeof value === "string" && value.indexOf("@") > 0) return value;
  throw new Failure({ kind: "Invalid", field, expected: "an email address" });
}

function checkAddress(input: unknown): Address {
  const fields = record(input, "address");
  return {
    street: text(fields.street, "street", 80),
    city: text(fields.city, "city", 40),
    postcode: text(fields.postcode, "postcode", 10),
    country: oneOf(fields.country, "country", countries),
  };
}

function checkItem(input: unknown): Item {
  const fields = record(input, "item");
  return {
    sku: text(fields.sku, "sku", 16),
    quantity: integer(fields.quantity, "quantity", 100),
    cents: integer(fields.cents, "cents", 1_000_000),
  };
}

function checkItems(input: unknown): Item[] {
  const entries = list(input, "items");
  const items: Item[] = [];
  for (let index = 0; index < entries.length; index++) {
    try {
      items.push(checkItem(entries[index]));
    } catch (error) {
      // Amended, as a second Error would capture a second stack.
      if (error instanceof Failure) error.detail = { kind: "BadItem", index, cause: error.detail };
      throw error;
    }
  }
  return items;
}

function checkOrder(input: unknown): Order {
  const fields = record(input, "order");
  return {
    id: integer(fields.id, "id", 1_000_000_000),
    name: text(fields.name, "name", 80),
    email: emailAddress(fields.email, "email"),
    currency: oneOf(fields.currency, "currency", currencies),
    address: checkAddress(fields.address),
    items: checkItems(fields.items),
  };
}

export function run(input: unknown): Order | OrderError {
  try {
    return checkOrder(input);
  } catch (error) {
    if (error instanceof Failure) return error.detail;
    throw error;
  }
}
