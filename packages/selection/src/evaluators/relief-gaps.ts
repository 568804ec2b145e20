// Relief's difference between two values of an attribute, from 0 to 1. @mlee/neighbours cannot serve here, because
// it puts a missing label at distance 1 from all others, and Relief at the chance that two labels differ.
import { type Dataset, labelsOf, numbersOf, type SparseColumn, sparseColumnOf, sparseValueAt } from "@mlee/core-data";

export interface GapColumn {
  /** The rows that `values` is for, ascending; the others hold 0. Absent if it is for all rows. */
  readonly rows: Int32Array | undefined;
  /** Codes, or quantities over their range. NaN is missing. */
  readonly values: Float64Array;
  /** The lowest quantity, on the same scale. */
  readonly lowest: number;
  /** 0 for a quantity. */
  readonly labelCount: number;
  readonly complete: boolean;
}

/** undefined for a quantity that has no two different values, and so no gaps. */
export function gapColumnOf(data: Dataset, attribute: number): GapColumn | undefined {
  const { rows, values } =
    data.columns[attribute].kind === "sparse"
      ? sparseColumnOf(data, attribute)
      : { rows: undefined, values: numbersOf(data, attribute) };
  const complete = values.every(Number.isFinite);
  const labelCount = labelsOf(data.attributes[attribute]).length;
  if (labelCount > 0) return { rows, values, lowest: 0, labelCount, complete };
  let low = values.length < data.rowCount ? 0 : Infinity;
  let high = -low;
  for (const value of values.filter(Number.isFinite)) {
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  if (!(high > low)) return undefined;
  // Zeros that are not stored must stay 0. Halving keeps the range of huge values finite.
  const origin = values.length < data.rowCount ? 0 : low;
  const scaled = (value: number): number => (value / 2 - origin / 2) / (high / 2 - low / 2);
  const known = values.map((value) => (Number.isFinite(value) ? scaled(value) : NaN));
  return { rows, values: known, lowest: scaled(low), labelCount, complete };
}

export function valueAt(column: GapColumn, row: number): number {
  return column.rows === undefined ? column.values[row] : sparseValueAt(column as GapColumn & SparseColumn, row);
}

export function gapBetween({ labelCount, lowest }: GapColumn, first: number, second: number): number {
  const gap = Math.abs(first - second);
  if (!Number.isNaN(gap)) return labelCount > 0 ? Math.min(1, gap) : gap;
  if (labelCount > 0) return 1 - 1 / labelCount;
  const known = (Number.isNaN(first) ? second : first) - lowest;
  return Number.isNaN(known) ? 1 : Math.max(known, 1 - known);
}

function addDenseGaps(column: GapColumn, own: number, distances: Float64Array): void {
  const { values } = column;
  if (column.complete && column.labelCount === 0) {
    for (let row = 0; row < values.length; row++) distances[row] += Math.abs(own - values[row]);
  } else {
    for (let row = 0; row < values.length; row++) distances[row] += gapBetween(column, own, values[row]);
  }
}

/** Fills `distances` with each row's sum of gaps to `query`, less an amount that is the same for all rows. */
export function measureFrom(query: number, columns: readonly GapColumn[], distances: Float64Array): void {
  distances.fill(0);
  for (const column of columns) {
    const { rows, values } = column;
    const own = valueAt(column, query);
    if (rows === undefined) {
      addDenseGaps(column, own, distances);
      continue;
    }
    const gapToZero = gapBetween(column, own, 0);
    for (let entry = 0; entry < rows.length; entry++) {
      distances[rows[entry]] += gapBetween(column, own, values[entry]) - gapToZero;
    }
  }
}
