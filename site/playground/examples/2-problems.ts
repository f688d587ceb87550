// See what the check finds
// Point at an underlined place for its quick fix.
import { Err, Ok, try$, type Result } from "trymark";

const reserve = (count: number): Result<number, "sold out"> =>
  count < 3 ? Ok(count) : Err("sold out");
const pay = (sum: number): Result<void, "declined"> => (sum < 20 ? Ok() : Err("declined"));

function buy(count: number): Result<string, "declined"> {
  const sum = try$(reserve(count)) * 10;
  pay(sum);
  return Ok(`paid ${sum}`);
}

console.log(buy(2));
