// Plain data as bytes, in the binary form of model files. Only trees pass: with no references, a value that is read
// can hold no cycle, and checking it takes no longer than reading it.
import { isMleeError, MleeError } from "@mlee/core-data";
import { decodeTokens, encodeTokens, type StoredToken, type TypedArray } from "@mlee/core-data/storing";
import { z } from "zod";

const MAX_DEPTH = 200;

function* tokensOf(value: unknown, key?: string): Generator<StoredToken> {
  if (typeof value !== "object" || value === null) yield { key, type: "scalar", value: value as string };
  else if (ArrayBuffer.isView(value)) yield { key, type: "typed", value: value as TypedArray };
  else {
    const isList = Array.isArray(value);
    yield { key, type: isList ? "array" : "object" };
    if (isList) for (const item of value) yield* tokensOf(item);
    else for (const [name, member] of Object.entries(value)) yield* tokensOf(member, name);
    yield { type: "end" };
  }
}

export function encode(value: object): Uint8Array {
  return encodeTokens(tokensOf(value));
}

function readValue(token: StoredToken, rest: Iterator<StoredToken>, depth: number): unknown {
  if (token.type === "scalar" || token.type === "typed") return token.value;
  if (token.type === "reference" || depth > MAX_DEPTH) throw new Error("it is not a shallow tree");
  const members: [string, unknown][] = [];
  for (let next = rest.next().value; next.type !== "end"; next = rest.next().value) {
    members.push([next.key, readValue(next, rest, depth + 1)]);
  }
  return token.type === "array" ? members.map(([, member]) => member) : Object.fromEntries(members);
}

/** `what` names the value, as in "the table". */
export function malformed(what: string, problem: string): MleeError {
  return new MleeError("input", `${what} that came through the queue is malformed: ${problem}`);
}

export function checked<Value>(what: string, schema: z.ZodType<Value>, value: unknown): Value {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw malformed(what, path.length === 0 ? message : `${path.join(".")}: ${message}`);
}

export function decode<Value>(what: string, schema: z.ZodType<Value>, bytes: Uint8Array): Value {
  let value: unknown;
  try {
    const tokens = decodeTokens(bytes);
    value = readValue(tokens.next().value, tokens, 0);
  } catch (error) {
    // The decoder's own messages speak of model files.
    throw malformed(what, isMleeError(error) ? "its bytes cannot be decoded" : (error as Error).message);
  }
  return checked(what, schema, value);
}

/** Unlike `z.number()`, it lets NaN and the infinities pass. */
export const anyNumber = z.custom<number>((value) => typeof value === "number", "expected a number");
export const count = z.int().min(0);
export const floats = z.custom<Float64Array>((value) => value instanceof Float64Array, "expected float64 numbers");
export const integers = z.custom<Int32Array>((value) => value instanceof Int32Array, "expected int32 numbers");
