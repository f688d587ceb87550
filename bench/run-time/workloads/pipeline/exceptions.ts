import { Failure } from "../failure.js";
import { findBalance, findProduct, findSession } from "./task.js";
import type { Product, Purchase, PurchaseError, Receipt, Session } from "./task.js";

async function authenticate(token: string): Promise<Session> {
  const session = await findSession(token);
  if (session) return session;
  throw new Failure({ kind: "Refused", status: 401, subject: token });
}

function parseQuantity(text: string): number {
  const quantity = Number(text);
  if (Number.isInteger(quantity) && quantity > 0) return quantity;
  throw new Failure({ kind: "Refused", status: 400, subject: text });
}

async function loadProduct(sku: string): Promise<Product> {
  const product = await findProduct(sku);
  if (product) return product;
  throw new Failure({ kind: "Refused", status: 404, subject: sku });
}

function checkStock(product: Product, quantity: number): void {
  if (quantity > product.stock) {
    throw new Failure({ kind: "Refused", status: 409, subject: product.sku });
  }
}

async function charge(account: string, cents: number): Promise<number> {
  const balance = await findBalance(account);
  if (balance >= cents) return balance - cents;
  throw new Failure({ kind: "Declined", shortfall: cents - balance });
}

async function serve(purchase: Purchase): Promise<Receipt> {
  const { account } = await authenticate(purchase.token);
  const quantity = parseQuantity(purchase.quantity);
  const product = await loadProduct(purchase.sku);
  checkStock(product, quantity);
  const cents = product.cents * quantity;
  try {
    const balance = await charge(account, cents);
    return { account, sku: product.sku, cents, balance };
  } catch (error) {
    // Amended, as a second Error would capture a second stack.
    if (error instanceof Failure) error.detail = { kind: "Unpaid", account, cause: error.detail };
    throw error;
  }
}

export async function run(purchase: Purchase): Promise<Receipt | PurchaseError> {
  try {
    return await serve(purchase);
  } catch (error) {
    if (error instanceof Failure) return error.detail;
    throw error;
  }
}
