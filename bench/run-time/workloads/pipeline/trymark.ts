import { Err, Ok, try$, type Result } from "trymark";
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
  if (session) return Ok(session);
  return Err({ kind: "Refused", status: 401, subject: token });
}

function parseQuantity(text: string): Result<number, Refused> {
  const quantity = Number(text);
  if (Number.isInteger(quantity) && quantity > 0) return Ok(quantity);
  return Err({ kind: "Refused", status: 400, subject: text });
}

async function loadProduct(sku: string): Promise<Result<Product, Refused>> {
  const product = await findProduct(sku);
  if (product) return Ok(product);
  return Err({ kind: "Refused", status: 404, subject: sku });
}

function checkStock(product: Product, quantity: number): Result<void, Refused> {
  if (quantity <= product.stock) return Ok();
  return Err({ kind: "Refused", status: 409, subject: product.sku });
}

async function charge(account: string, cents: number): Promise<Result<number, Declined>> {
  const balance = await findBalance(account);
  if (balance >= cents) return Ok(balance - cents);
  return Err({ kind: "Declined", shortfall: cents - balance });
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
  return Ok({ account, sku: product.sku, cents, balance });
}

export async function run(purchase: Purchase): Promise<Receipt | PurchaseError> {
  const result = await serve(purchase);
  return result.ok ? result.value : result.error;
}
