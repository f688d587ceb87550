import { err, ok, type Result } from "neverthrow";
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
  const checked = record(input, "address");
  if (checked.isErr()) return err(checked.error);
  const fields = checked.value;
  const street = text(fields.street, "street", 80);
  if (street.isErr()) return err(street.error);
  const city = text(fields.city, "city", 40);
  if (city.isErr()) return err(city.error);
  const postcode = text(fields.postcode, "postcode", 10);
  if (postcode.isErr()) return err(postcode.error);
  const country = oneOf(fields.country, "country", countries);
  if (country.isErr()) return err(country.error);
  return ok({
    street: street.value,
    city: city.value,
    postcode: postcode.value,
    country: country.value,
  });
}

function checkItem(input: unknown): Result<Item, Invalid> {
  const checked = record(input, "item");
  if (checked.isErr()) return err(checked.error);
  const fields = checked.value;
  const sku = text(fields.sku, "sku", 16);
  if (sku.isErr()) return err(sku.error);
  const quantity = integer(fields.quantity, "quantity", 100);
  if (quantity.isErr()) return err(quantity.error);
  const cents = integer(fields.cents, "cents", 1_000_000);
  if (cents.isErr()) return err(cents.error);
  return ok({ sku: sku.value, quantity: quantity.value, cents: cents.value });
}

function checkItems(input: unknown): Result<Item[], OrderError> {
  const checked = list(input, "items");
  if (checked.isErr()) return err(checked.error);
  const entries = checked.value;
  const items: Item[] = [];
  for (let index = 0; index < entries.length; index++) {
    const item = checkItem(entries[index]);
    if (item.isErr()) return err({ kind: "BadItem", index, cause: item.error });
    items.push(item.value);
  }
  return ok(items);
}

function checkOrder(input: unknown): Result<Order, OrderError> {
  const checked = record(input, "order");
  if (checked.isErr()) return err(checked.error);
  const fields = checked.value;
  const id = integer(fields.id, "id", 1_000_000_000);
  if (id.isErr()) return err(id.error);
  const name = text(fields.name, "name", 80);
  if (name.isErr()) return err(name.error);
  const email = emailAddress(fields.email, "email");
  if (email.isErr()) return err(email.error);
  const currency = oneOf(fields.currency, "currency", currencies);
  if (currency.isErr()) return err(currency.error);
  const address = checkAddress(fields.address);
  if (address.isErr()) return err(address.error);
  const items = checkItems(fields.items);
  if (items.isErr()) return err(items.error);
  return ok({
    id: id.value,
    name: name.value,
    email: email.value,
    currency: currency.value,
    address: address.value,
    items: items.value,
  });
}

export function run(input: unknown): Order | OrderError {
  const result = checkOrder(input);
  return result.isOk() ? result.value : result.error;
}
