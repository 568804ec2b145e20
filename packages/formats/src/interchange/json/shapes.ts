// Checks that a piece of JSON has the shape that a format asks for.
import { LineFault } from "../../problems.ts";
import type { Json, JsonObject } from "./parser.ts";

export function asObject(value: Json | undefined, what: string): JsonObject {
  if (value instanceof Map) return value;
  throw new LineFault(`expected ${what} to be an object`);
}

export function asList(value: Json | undefined, what: string): Json[] {
  if (Array.isArray(value)) return value;
  throw new LineFault(`expected ${what} to be a list`);
}

/** Numbers and truth values count as their text. */
export function asText(value: Json | undefined, what: string): string {
  if (value !== undefined && typeof value !== "object") return String(value);
  throw new LineFault(`expected ${what} to be a text`);
}
