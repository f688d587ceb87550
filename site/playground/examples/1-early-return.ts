// Hand a failure on
import { Err, Ok, try$, type Result } from "trymark";

type Bad = "empty" | "not a number";

function parse(text: string): Result<number, Bad> {
  if (text === "") return Err("empty");
  const value = Number(text);
  return Number.isNaN(value) ? Err("not a number") : Ok(value);
}

function sum(a: string, b: string): Result<number, Bad> {
  const first = try$(parse(a));
  return Ok(first + try$(parse(b)));
}

console.log(sum("1", "2"), sum("1", "two"));
