// Handle one kind of error
import { catchKind, Err, Ok, try$, type Result } from "trymark";

async function find(id: number): Promise<Result<string, "missing" | "offline">> {
  if (id < 0) return Err("offline");
  return id === 1 ? Ok("Ada") : Err("missing");
}

// "missing" has left the type.
async function greet(id: number): Promise<Result<string, "offline">> {
  const name = try$(catchKind(await find(id), { missing: () => Ok("guest") }));
  return Ok(`Hello, ${name}`);
}

console.log(await greet(1), await greet(2), await greet(-1));
