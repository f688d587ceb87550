import { Err, Ok, try$, type Result } from "trymark";

function parseNumber(text: string): Result<number, string> {
  return /^\d+(\.\d+)?$/.test(text) ? Ok(Number(text)) : Err(`"${text}" is not a number`);
}

function parseItem(line: string): Result<number, string> {
  const parts = line.split("x").map((part) => part.trim());
  if (parts.length !== 2) return Err("write it as 2 x 4.50");
  return Ok(try$(parseNumber(parts[0])) * try$(parseNumber(parts[1])));
}

export function total(bill: string): Result<number, string> {
  let sum = 0;
  for (const [index, line] of bill.split("\n").entries()) {
    if (line.trim() === "") continue;
    sum += try$(parseItem(line), (problem) => `Line ${index + 1}: ${problem}`);
  }
  return Ok(sum);
}
