import { defineErrors, Err, Ok, Result, Some, toPublic, type Option, type Sent } from "trymark";

const ShopError = defineErrors("ShopError", {
  Gone: ({ id }: { id: bigint }) => `${id} is gone`,
  Taken: ({ by }: { by: Option<string> }) => `taken by ${by}`,
  Http: { fromCause: (cause: HttpError) => cause.message },
});
class HttpError extends Error {
  retryable(): boolean {
    return true;
  }
}
class Money {
  cents = 0;
  format(): string {
    return "";
  }
}
interface Tree {
  at: Date;
  children: Tree[];
  parent?: Tree;
}
interface Chain {
  next: Option<Chain>;
}
type Json = string | number | null | Json[] | { [key: string]: Json };
declare function sent<T>(): Sent<T>;

// Plain data keeps its type, and its name.
export const tree = sent<Tree>(); // hover: Tree
export const json: Json = sent<Json>();
export const record = sent<{ name: string; message: string; id: 1 }>().id; // hover: 1
export const gone = sent<ReturnType<typeof ShopError.Gone>>(); // hover: DefinedError<"ShopError", "Gone", { id: bigint; }>

export const instance = sent<Money[]>(); // hover: { cents: number; }[]
export const tuple = sent<[1, HttpError, () => void]>(); // hover: [1, Error, undefined]
export const map = sent<Map<string, Set<HttpError>>>(); // hover: Map<string, Set<Error>>
export const custom = sent<{ toJSON(): string }>(); // hover: string
export const loose = sent<{ a: unknown; b: Money }>().a; // hover: unknown
const { next } = sent<Chain>();
export const link = next.ok && next.value.next.ok; // hover: boolean
export const field = sent<ReturnType<typeof ShopError.Taken>>().by; // hover: { readonly ok: true; readonly value: string; } | { readonly ok: false; }
// @ts-expect-error A cause loses its class.
sent<ReturnType<typeof ShopError.Http>>().cause.retryable();

const profile = Result.fromJSON(Ok({ nick: Some("ada") }).toJSON())
  .unwrap()
  .unwrap();
// @ts-expect-error It arrives as data.
profile.nick.unwrapOr("");
const many = Result.fromJSON(Result.allErrors([Err(new HttpError())]).toJSON()).unwrap();
// @ts-expect-error So does each member.
many.unwrapErr()[0]?.retryable();

export const id = toPublic(Err(ShopError.Gone({ id: 1n }))).id; // hover: string
// @ts-expect-error There are no causes.
void toPublic([ShopError.Http(new HttpError())])[0]?.cause;
