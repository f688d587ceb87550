import { ResultAsync } from "neverthrow";
import {
  authenticate,
  charge,
  checkStock,
  loadProduct,
  parseQuantity,
} from "./neverthrow-by-hand.js";
import type { Purchase, PurchaseError, Receipt } from "./task.js";

function serve(purchase: Purchase): ResultAsync<Receipt, PurchaseError> {
  return new ResultAsync(authenticate(purchase.token)).andThen(({ account }) =>
    parseQuantity(purchase.quantity).asyncAndThen((quantity) =>
      new ResultAsync(loadProduct(purchase.sku)).andThen((product) =>
        checkStock(product, quantity).asyncAndThen(() => {
          const cents = product.cents * quantity;
          return new ResultAsync(charge(account, cents))
            .mapErr((cause): PurchaseError => ({ kind: "Unpaid", account, cause }))
            .map((balance) => ({ account, sku: product.sku, cents, balance }));
        }),
      ),
    ),
  );
}

export async function run(purchase: Purchase): Promise<Receipt | PurchaseError> {
  const result = await serve(purchase);
  return result.isOk() ? result.value : result.error;
}
