import type { Result } from "../plain-result.js";
import { countries, currencies } from "./task.js";
import type { Address, Fields, Invalid, Item, Order, OrderError } from "./task.js";

function record(value: unknown, field: string): Result<Fields, Invalid> {
  if (typeof value === "object" && value !== null) return { ok: true, value: value as Fields };
  return { ok: false, error: { kind: "Invalid", field, expected: "an object" } };
}

function list(value: unknown, field: string): Result<unknown[], Invalid> {
  if (Array.isArray(value) && value.length > 0) return { ok: true, value };
  return { ok: false, error: { kind: "Invalid", field, expected: "a list" } };
}

function text(value: unknown, field: string, max: number): Result<string, Invalid> {
  if (typeof value === "string" && value.length > 0 && value.length <= max)
    return { ok: true, value };
  return { ok: false, error: { kind: "Invalid", field, expected: "text" } };
}

function integer(value: unknown, field: string, max: number): Result<number, Invalid> {
  if (typeof value === "number" && Number.isInteger(value) && value > 0 && value <= max) {
    return { ok: true, value };
  }
  return { ok: false, error: { kind: "Invalid", field, expected: "a positive integer" } };
}

function oneOf(value: unknown, field: string, choices: string[]): Result<string, Invalid> {
  if (typeof value === "string" && choices.includes(value)) return { ok: true, value };
  return { ok: false, error: { kind: "Invalid", field, expected: "a known code" } };
}

function emailAddress(value: unknown, field: string): Result<string, Invalid> {
  if (typeof value === "string" && value.indexOf("@") > 0) return { ok: true, value };
  return { ok: false, error: { kind: "Invalid", field, expected: "an email address" } };
}

function checkAddress(input: unknown): Result<Address, Invalid> {
  const checked = record(input, "address");
  if (!checked.ok) return checked;
  const fields = checked.value;
  const street = text(fields.street, "street", 80);
  if (!street.ok) return street;
  const city = text(fields.city, "city", 40);
  if (!city.ok) return city;
  const postcode = text(fields.postcode, "postcode", 10);
  if (!postcode.ok) return postcode;
  const country = oneOf(fields.country, "country", countries);
  if (!country.ok) return country;
  return {
    ok: true,
    value: {
      street: street.value,
      city: city.value,
      postcode: postcode.value,
      country: country.value,
    },
  };
}

function checkItem(input: unknown): Result<Item, Invalid> {
  const checked = record(input, "item");
  if (!checked.ok) return checked;
  const fields = checked.value;
  const sku = text(fields.sku, "sku", 16);
  if (!sku.ok) return sku;
  const quantity = integer(fields.quantity, "quantity", 100);
  if (!quantity.ok) return quantity;
  const cents = integer(fields.cents, "cents", 1_000_000);
  if (!cents.ok) return cents;
  return { ok: true, value: { sku: sku.value, quantity: quantity.value, cents: cents.value } };
}

function checkItems(input: unknown): Result<Item[], OrderError> {
  const checked = list(input, "items");
  if (!checked.ok) return checked;
  const entries = checked.value;
  const items: Item[] = [];
  for (let index = 0; index < entries.length; index++) {
    const item = checkItem(entries[index]);
    if (!item.ok) return { ok: false, error: { kind: "BadItem", index, cause: item.error } };
    items.push(item.value);
  }
  return { ok: true, value: items };
}

function checkOrder(input: unknown): Result<Order, OrderError> {
  const checked = record(input, "order");
  if (!checked.ok) return checked;
  const fields = checked.value;
  const id = integer(fields.id, "id", 1_000_000_000);
  if (!id.ok) return id;
  const name = text(fields.name, "name", 80);
  if (!name.ok) return name;
  const email = emailAddress(fields.email, "email");
  if (!email.ok) return email;
  const currency = oneOf(fields.currency, "currency", currencies);
  if (!currency.ok) return currency;
  const address = checkAddress(fields.address);
  if (!address.ok) return address;
  const items = checkItems(fields.items);
  if (!items.ok) return items;
  return {
    ok: true,
    value: {
      id: id.value,
      name: name.value,
      email: email.value,
      currency: currency.value,
      address: address.value,
      items: items.value,
    },
  };
}

export function run(input: unknown): Order | OrderError {
  const result = checkOrder(input);
  return result.ok ? result.value : result.error;
}
