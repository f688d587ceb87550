import { Err, Ok, type Result } from "trymark";
import type { Fields, Invalid } from "./task.js";

export function record(value: unknown, field: string): Result<Fields, Invalid> {
  if (typeof value === "object" && value !== null) return Ok(value as Fields);
  return Err({ kind: "Invalid", field, expected: "an object" });
}

export function list(value: unknown, field: string): Result<unknown[], Invalid> {
  if (Array.isArray(value) && value.length > 0) return Ok(value);
  return Err({ kind: "Invalid", field, expected: "a list" });
}

export function text(value: unknown, field: string, max: number): Result<string, Invalid> {
  if (typeof value === "string" && value.length > 0 && value.length <= max) return Ok(value);
  return Err({ kind: "Invalid", field, expected: "text" });
}

export function integer(value: unknown, field: string, max: number): Result<number, Invalid> {
  if (typeof value === "number" && Number.isInteger(value) && value > 0 && value <= max) {
    return Ok(value);
  }
  return Err({ kind: "Invalid", field, expected: "a positive integer" });
}

export function oneOf(value: unknown, field: string, choices: string[]): Result<string, Invalid> {
  if (typeof value === "string" && choices.includes(value)) return Ok(value);
  return Err({ kind: "Invalid", field, expected: "a known code" });
}

export function emailAddress(value: unknown, field: string): Result<string, Invalid> {
  if (typeof value === "string" && value.indexOf("@") > 0) return Ok(value);
  return Err({ kind: "Invalid", field, expected: "an email address" });
}
