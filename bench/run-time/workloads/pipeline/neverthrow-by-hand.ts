import { err, ok, type Result } from "neverthrow";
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
  const session = await authenticate(purchase.token);
  if (session.isErr()) return err(session.error);
  const { account } = session.value;
  const quantity = parseQuantity(purchase.quantity);
  if (quantity.isErr()) return err(quantity.error);
  const product = await loadProduct(purchase.sku);
  if (product.isErr()) return err(product.error);
  const stocked = checkStock(product.value, quantity.value);
  if (stocked.isErr()) return err(stocked.error);
  const cents = product.value.cents * quantity.value;
  const balance = await charge(account, cents);
  if (balance.isErr()) return err({ kind: "Unpaid", account, cause: balance.error });
  return ok({ account, sku: product.value.sku, cents, balance: balance.value });
}

export async function run(purchase: Purchase): Promise<Receipt | PurchaseError> {
  const result = await serve(purchase);
  return result.isOk() ? result.value : result.error;
}
