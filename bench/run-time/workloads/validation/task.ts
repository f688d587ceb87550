// Checks an untrusted order, with its address and one to four items, and builds a typed copy.
import type { Random } from "../random.js";

export interface Order {
  id: number;
  name: string;
  email: string;
  currency: string;
  address: Address;
  items: Item[];
}

export interface Address {
  street: string;
  city: string;
  postcode: string;
  country: string;
}

export interface Item {
  sku: string;
  quantity: number;
  cents: number;
}

export interface Invalid {
  kind: "Invalid";
  field: string;
  expected: string;
}

export type OrderError = Invalid | { kind: "BadItem"; index: number; cause: Invalid };

export type Fields = Record<string, unknown>;

export const currencies = ["EUR", "GBP", "JPY", "USD"];
export const countries = ["DE", "FR", "GB", "JP", "US"];

export const isAsync = false;

/** A faulty order has one bad field, and each of its fields is as likely to be that one. */
export function makeInput(random: Random, faulty: boolean): unknown {
  const address: Fields = {
    street: `${random.integer(1, 200)} ${random.word(5, 12)} road`,
    city: random.word(4, 12),
    postcode: String(random.integer(10_000, 99_999)),
    country: random.pick(countries),
  };
  const items = Array.from({ length: random.integer(1, 4) }, (): Fields => ({
    sku: random.word(8, 8),
    quantity: random.integer(1, 12),
    cents: random.integer(50, 50_000),
  }));
  const order: Fields = {
    id: random.integer(1, 1e9),
    name: `${random.word(3, 8)} ${random.word(4, 10)}`,
    email: `${random.word(4, 10)}@example.com`,
    currency: random.pick(currencies),
    address,
    items,
  };
  if (faulty) {
    const fields = [order, address, ...items].flatMap((owner) =>
      Object.keys(owner).map((key) => ({ owner, key })),
    );
    const { owner, key } = random.pick(fields);
    owner[key] = random.pick([null, "", -1, true]);
  }
  return order;
}
