// The values of flags: parsers in the shape that commander takes, and what the values name.
import type { Names as FieldNames } from "@mlee/jobs";
import { type Argument, InvalidArgumentError, type Option } from "commander";

/** A "topic" is an algorithm of any kind, or a command. */
export type Names = FieldNames | "generator" | "kind" | "topic";

const named = new WeakMap<Argument | Option, Names>();

/** Declares what a flag's value or an argument names, so that a shell can complete it. */
export function naming<Declared extends Argument | Option>(names: Names, declared: Declared): Declared {
  named.set(declared, names);
  return declared;
}

export function namesOf(declared: Argument | Option): Names | undefined {
  return named.get(declared);
}

export function wholeNumber(min: number): (text: string) => number {
  return (text) => {
    const value = /^[+-]?\d+$/.test(text) ? Number(text) : NaN;
    if (Number.isSafeInteger(value) && value >= min) return value;
    throw new InvalidArgumentError(`Expected a whole number${min === -Infinity ? "" : ` of at least ${min}`}.`);
  };
}

export const seedNumber = wholeNumber(-Infinity);

export function nonNegativeNumber(text: string): number {
  const value = text.trim() === "" ? NaN : Number(text);
  if (value >= 0 && value < Infinity) return value;
  throw new InvalidArgumentError("Expected a number of at least 0.");
}

export function share(text: string): number {
  if (Number(text) <= 1) return nonNegativeNumber(text);
  throw new InvalidArgumentError("Expected a number from 0 to 1.");
}

/** For a flag that may be given several times. */
export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}
