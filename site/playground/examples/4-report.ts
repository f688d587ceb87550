// Report a failure and its trace
// Turn on `trace` to see each try$ that it came through.
import { context, formatReport, Ok, Result, try$, type ContextError } from "trymark";

function readPort(text: string): Result<number, ContextError> {
  const parsed = Result.try(() => JSON.parse(text));
  return Ok(Number(try$(parsed, context("reading the config")).port));
}

function start(text: string): Result<string, ContextError> {
  return Ok(`listening on ${try$(readPort(text), context("starting the server"))}`);
}

const started = start("{ port: 80 }");
console.log(started.ok ? started.value : formatReport(started));
