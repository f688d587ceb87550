import { ok, type Result } from "neverthrow";
import { try$ } from "trymark/interop";
import {
  authenticate,
  charge,
  checkStock,
  loadProduct,
  parseQuantity,
} from "./neverthrow-by-hand.js";
import type { Purchase, PurchaseError, Receipt } from "./task.js";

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
