import { ok, safeTry, type ResultAsync } from "neverthrow";
import {
  authenticate,
  charge,
  checkStock,
  loadProduct,
  parseQuantity,
} from "./neverthrow-by-hand.js";
import type { Purchase, PurchaseError, Receipt } from "./task.js";

function serve(purchase: Purchase): ResultAsync<Receipt, PurchaseError> {
  return safeTry(async function* () {
    const { account } = yield* await authenticate(purchase.token);
    const quantity = yield* parseQuantity(purchase.quantity);
    const product = yield* await loadProduct(purchase.sku);
    yield* checkStock(product, quantity);
    const cents = product.cents * quantity;
    const balance = yield* (await charge(account, cents)).mapErr((cause): PurchaseError => ({
      kind: "Unpaid",
      account,
      cause,
    }));
    return ok({ account, sku: product.sku, cents, balance });
  });
}

export async function run(purchase: Purchase): Promise<Receipt | PurchaseError> {
  const result = await serve(purchase);
  return result.isOk() ? result.value : result.error;
}
