import * as Effect from "effect/Effect";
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

function authenticate(token: string): Effect.Effect<Session, Refused> {
  return Effect.flatMap(
    Effect.promise(() => findSession(token)),
    (session) => {
      if (session) return Effect.succeed(session);
      return Effect.fail<Refused>({ kind: "Refused", status: 401, subject: token });
    },
  );
}

function parseQuantity(text: string): Effect.Effect<number, Refused> {
  const quantity = Number(text);
  if (Number.isInteger(quantity) && quantity > 0) return Effect.succeed(quantity);
  return Effect.fail({ kind: "Refused", status: 400, subject: text });
}

function loadProduct(sku: string): Effect.Effect<Product, Refused> {
  return Effect.flatMap(
    Effect.promise(() => findProduct(sku)),
    (product) => {
      if (product) return Effect.succeed(product);
      return Effect.fail<Refused>({ kind: "Refused", status: 404, subject: sku });
    },
  );
}

function checkStock(product: Product, quantity: number): Effect.Effect<void, Refused> {
  if (quantity <= product.stock) return Effect.void;
  return Effect.fail({ kind: "Refused", status: 409, subject: product.sku });
}

function charge(account: string, cents: number): Effect.Effect<number, Declined> {
  return Effect.flatMap(
    Effect.promise(() => findBalance(account)),
    (balance) => {
      if (balance >= cents) return Effect.succeed(balance - cents);
      return Effect.fail<Declined>({ kind: "Declined", shortfall: cents - balance });
    },
  );
}

const serve = Effect.fnUntraced(function* (
  purchase: Purchase,
): Effect.fn.Return<Receipt, PurchaseError> {
  const { account } = yield* authenticate(purchase.token);
  const quantity = yield* parseQuantity(purchase.quantity);
  const product = yield* loadProduct(purchase.sku);
  yield* checkStock(product, quantity);
  const cents = product.cents * quantity;
  const balance = yield* Effect.mapError(charge(account, cents), (cause): PurchaseError => ({
    kind: "Unpaid",
    account,
    cause,
  }));
  return { account, sku: product.sku, cents, balance };
});

export function run(purchase: Purchase): Promise<Receipt | PurchaseError> {
  return Effect.runPromise(Effect.catch(serve(purchase), Effect.succeed));
}
