import { sumOf } from "@mlee/core-data/math";

/** A measure's value, or the reason why it has none. */
export type Figure = number | { readonly reason: string };

/** Figures by name. */
export type Figures = Record<string, Figure>;

export const NEEDS_CLASSES = "the target is numeric";
export const NEEDS_NUMERIC_TARGET = "the target is nominal";
export const NEEDS_NUMBERS = "no numeric attribute varies";

/** The same reason for each of the named measures. */
export function inapplicable(names: readonly string[], reason: string): Figures {
  return Object.fromEntries(names.map((name) => [name, { reason }]));
}

export function meanOf(values: ArrayLike<number>): number {
  return sumOf(values) / values.length;
}
