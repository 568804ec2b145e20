import { formatCoefficient } from "../../numeric/print.ts";

/** max(0, x - knot) `above`, max(0, knot - x) `below`, or x - knot on `both` sides. */
export interface Factor {
  readonly column: number;
  readonly knot: number;
  readonly side: "above" | "below" | "both";
}

/** A basis function: the product of its factors. The constant has none. */
export type Term = readonly Factor[];

export function termValues(term: Term, columns: readonly Float64Array[], rowCount: number): Float64Array {
  const values = new Float64Array(rowCount).fill(1);
  for (const { column, knot, side } of term) {
    const cells = columns[column];
    const sign = side === "below" ? -1 : 1;
    const floor = side === "both" ? -Infinity : 0;
    for (let row = 0; row < rowCount; row++) values[row] *= Math.max(floor, sign * (cells[row] - knot));
  }
  return values;
}

function formatFactor({ column, knot, side }: Factor, names: readonly string[]): string {
  if (side === "below") return `max(0, ${formatCoefficient(knot)} - ${names[column]})`;
  const shifted =
    knot === 0 ? names[column] : `${names[column]} ${knot < 0 ? "+" : "-"} ${formatCoefficient(Math.abs(knot))}`;
  if (side === "above") return `max(0, ${shifted})`;
  return knot === 0 ? shifted : `(${shifted})`;
}

export function formatTerm(term: Term, names: readonly string[]): string {
  return term.map((factor) => formatFactor(factor, names)).join(" * ");
}
