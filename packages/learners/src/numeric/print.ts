import { formatTable } from "@mlee/core-data/text";

/** Five significant digits, but every digit before the point: a coefficient's size depends on its attribute's unit. */
export function formatCoefficient(value: number): string {
  return String(Math.abs(value) >= 1e5 ? Math.round(value) : Number(value.toPrecision(5)));
}

/** `left =` and then a line for each term, the constant last. */
export function formatEquation(left: string, terms: readonly (readonly [number, string])[], constant: number): string {
  const lines = terms.map(([coefficient, name]) => ["", formatCoefficient(coefficient), `* ${name} +`]);
  return `${left} =\n${formatTable([...lines, ["", formatCoefficient(constant)]], "lrl")}`;
}
