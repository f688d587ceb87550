import { Result } from "better-result";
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
  if (session) return Result.ok(session);
  return Result.err({ kind: "Refused", status: 401, subject: token });
}

function parseQuantity(text: string): Result<number, Refused> {
  const quantity = Number(text);
  if (Number.isInteger(quantity) && quantity > 0) return Result.ok(quantity);
  return Result.err({ kind: "Refused", status: 400, subject: text });
}

async function loadProduct(sku: string): Promise<Result<Product, Refused>> {
  const product = await findProduct(sku);
  if (product) return Result.ok(product);
  return Result.err({ kind: "Refused", status: 404, subject: sku });
}

function checkStock(product: Product, quantity: number): Result<void, Refused> {
  if (quantity <= product.stock) return Result.ok();
  return Result.err({ kind: "Refused", status: 409, subject: product.sku });
}

async function charge(account: string, cents: number): Promise<Result<number, Declined>> {
  const balance = await findBalance(account);
  if (balance >= cents) return Result.ok(balance - cents);
  return Result.err({ kind: "Declined", shortfall: cents - balance });
}

function serve(purchase: Purchase): Promise<Result<Receipt, PurchaseError>> {
  return Result.gen(async function* () {
    const { account } = yield* Result.await(authenticate(purchase.token));
    const quantity = yield* parseQuantity(purchase.quantity);
    const product = yield* Result.await(loadProduct(purchase.sku));
    yield* checkStock(product, quantity);
    const cents = product.cents * quantity;
    const balance = yield* (await charge(account, cents)).mapError((cause): PurchaseError => ({
      kind: "Unpaid",
      account,
      cause,
    }));
    return Result.ok({ account, sku: product.sku, cents, balance });
  });
}

export async function run(purchase: Purchase): Promise<Receipt | PurchaseError> {
  const result = await serve(purchase);
  return result.isOk() ? result.value : result.error;
}
