// The types of two copies of the package, such as two versions in a monorepo, mix.
import * as other from "another-trymark";
import { Ok, Result, try$, type ContextError, type Option } from "trymark";

declare const result: other.Result<number, other.ContextError>;
declare const option: other.Option<number>;

export const ours: Result<number, ContextError> = result;
export const theirs: other.Result<number, ContextError> = ours;
export const some: Option<number> = option;
export const chained = Ok(1).andThen(() => result); // hover: Result<number, ContextError>
export const all = Result.all([result, ours]).unwrap(); // hover: [number, number]
export const value = try$(option); // hover: number

// @ts-expect-error The payloads are still checked.
export const wrong: Result<string, ContextError> = result;
