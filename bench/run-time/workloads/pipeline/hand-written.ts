import type { Result } from "../plain-result.js";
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

async function authenticate(token: string): Promise<Result<Session, Refused>> {
  const session = await findSession(token);
  if (session) return { ok: true, value: session };
  return { ok: false, error: { kind: "Refused", status: 401, subject: token } };
}

function parseQuantity(text: string): Result<number, Refused> {
  const quantity = Number(text);
  if (Number.isInteger(quantity) && quantity > 0) return { ok: true, value: quantity };
  return { ok: false, error: { kind: "Refused", status: 400, subject: text } };
}

async function loadProduct(sku: string): Promise<Result<Product, Refused>> {
  const product = await findProduct(sku);
  if (product) return { ok: true, value: product };
  return { ok: false, error: { kind: "Refused", status: 404, subject: sku } };
}

function checkStock(product: Product, quantity: number): Result<void, Refused> {
  if (quantity <= product.stock) return { ok: true, value: undefined };
  return { ok: false, error: { kind: "Refused", status: 409, subject: product.sku } };
}

async function charge(account: string, cents: number): Promise<Result<number, Declined>> {
  const balance = await findBalance(account);
  if (balance >= cents) return { ok: true, value: balance - cents };
  return { ok: false, error: { kind: "Declined", shortfall: cents - balance } };
}

async function serve(purchase: Purchase): Promise<Result<Receipt, PurchaseError>> {
  const session = await authenticate(purchase.token);
  if (!session.ok) return session;
  const { account } = session.value;
  const quantity = parseQuantity(purchase.quantity);
  if (!quantity.ok) return quantity;
  const product = await loadProduct(purchase.sku);
  if (!product.ok) return product;
  const stocked = checkStock(product.value, quantity.value);
  if (!stocked.ok) return stocked;
  const cents = product.value.cents * quantity.value;
  const balance = await charge(account, cents);
  if (!balance.ok) return { ok: false, error: { kind: "Unpaid", account, cause: balance.error } };
  return { ok: true, value: { account, sku: product.value.sku, cents, balance: balance.value } };
}

export async function run(purchase: Purchase): Promise<Receipt | PurchaseError> {
  const result = await serve(purchase);
  return result.ok ? result.value : result.error;
}
