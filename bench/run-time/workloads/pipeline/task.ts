// Serves a purchase: finds the session, parses the quantity, loads the product, checks its stock
// and charges the account. The stores answer at once, so no waiting hides a contestant's cost.
import type { Random } from "../random.js";

export interface Purchase {
  token: string;
  sku: string;
  quantity: string;
}

export interface Session {
  account: string;
}

export interface Product {
  sku: string;
  cents: number;
  stock: number;
}

export interface Receipt {
  account: string;
  sku: string;
  cents: number;
  balance: number;
}

export interface Refused {
  kind: "Refused";
  status: number;
  subject: string;
}

export interface Declined {
  kind: "Declined";
  shortfall: number;
}

export type PurchaseError = Refused | { kind: "Unpaid"; account: string; cause: Declined };

const size = 500;
const sessions = new Map<string, Session>();
const products = new Map<string, Product>();
const balances = new Map<string, number>();
for (let index = 0; index <= size; index++) {
  sessions.set(`token-${index}`, { account: `account-${index}` });
  products.set(`sku-${index}`, { sku: `sku-${index}`, cents: 100 + index, stock: 20 });
  balances.set(`account-${index}`, index === 0 ? 0 : 100_000);
}

export async function findSession(token: string): Promise<Session | undefined> {
  return sessions.get(token);
}

export async function findProduct(sku: string): Promise<Product | undefined> {
  return products.get(sku);
}

export async function findBalance(account: string): Promise<number> {
  return balances.get(account) ?? 0;
}

export const isAsync = true;

/** A faulty purchase fails at one of the five steps, each as likely. */
export function makeInput(random: Random, faulty: boolean): Purchase {
  const purchase = {
    token: `token-${random.integer(1, size)}`,
    sku: `sku-${random.integer(1, size)}`,
    quantity: String(random.integer(1, 20)),
  };
  if (!faulty) return purchase;
  const fault = random.pick([
    { token: "expired" },
    { quantity: "many" },
    { sku: "withdrawn" },
    { quantity: "21" },
    { token: "token-0" },
  ]);
  return { ...purchase, ...fault };
}
