import type { Attribute } from "@mlee/core-data";

/** The maximum number of attributes, classes or centres. */
export const MAX_PARTS = 100_000;
const MAX_COORDINATES = 50_000_000;

/** `x1`, `x2` and so on. */
export function numbered(prefix: string, first: number, count: number): string[] {
  return Array.from({ length: count }, (_, at) => `${prefix}${first + at}`);
}

export function numeric(name: string): Attribute {
  return { name, type: "numeric" };
}

export function nominal(name: string, values: readonly string[]): Attribute {
  return { name, type: "nominal", values };
}

/** Centres are held in memory, so there is a limit to them. */
export function centresProblem(option: string, centres: number, attributes: number): string | undefined {
  if (centres * attributes <= MAX_COORDINATES) return undefined;
  return `${option} times attributes may be at most ${MAX_COORDINATES}; lower one of them`;
}
