import { err, ok, type Result } from "neverthrow";
import { try$ } from "trymark/interop";
import { findBalance, findProduct, findSession } from "./task.js";
import type {
  Declined,
  Product,
  Purchase,
  PurchaseError,
  Receipt,
  Refused,
  Session,
} from "./task.js";

export async function authenticate(token: string): Promise<Result<Session, Refused>> {
  const session = await findSession(token);
  if (session) return ok(session);
  return err({ kind: "Refused", status: 401, subject: token });
}

export function parseQuantity(text: string): Result<number, Refused> {
  const quantity = Number(text);
  if (Number.isInteger(quantity) && quantity > 0) return ok(quantity);
  return err({ kind: "Refused", status: 400, subject: text });
}

export async function loadProduct(sku: string): Promise<Result<Product, Refused>> {
  const product = await findProduct(sku);
  if (product) return ok(product);
  return err({ kind: "Refused", status: 404, subject: sku });
}

export function checkStock(product: Product, quantity: number): Result<void, Refused> {
  if (quantity <= product.stock) return ok();
  return err({ kind: "Refused", status: 409, subject: product.sku });
}

export async function charge(account: string, cents: number): Promise<Result<number, Declined>> {
  const balance = await findBalance(account);
  if (balance >= cents) return ok(balance - cents);
  return err({ kind: "Declined", shortfall: cents - balance });
}

async function serve(purchase: Purchase): Promise<Result<Receipt, PurchaseError>> {
  const { account } = try$(await authenticate(purchase.token));
  const quantity = try$(parseQuantity(purchase.quantity));
  const product = try$(await loadProduct(purchase.sku));
  try$(checkStock(product, quantity));
  const cents = product.cents * quantity;
  const balance = try$(await charge(account, cents), (cause): PurchaseError => ({
    kind: "Unpaid",
    account,
    cause,
  }));
  return ok({ account, sku: product.sku, cents, balance });
}

export async function run(purchase: Purchase): Promise<Receipt | PurchaseError> {
  const result = await serve(purchase);
  return result.isOk() ? result.value : result.error;
}
