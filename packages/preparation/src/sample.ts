// Evidence comes from a sample of the rows, so that a long table costs little more than a short one.
import {
  cellsOf,
  codesOf,
  createRandom,
  type Dataset,
  isQuantity,
  labelsOf,
  numbersOf,
  presentCellsOf,
  selectRows,
  sparseColumnOf,
  sparseValueAt,
} from "@mlee/core-data";
import { groupEffect } from "@mlee/core-data/math";

const MAX_CLASSES = 8;

/** At most `size` rows, in the table's order: one at random from each of that many stretches. */
export function sampleOf(data: Dataset, size: number): Dataset {
  if (data.rowCount <= size) return data;
  const random = createRandom("preparation");
  const start = (at: number): number => Math.floor((at * data.rowCount) / size);
  return selectRows(
    data,
    new Int32Array(size).map((_, at) => start(at) + random.int(start(at + 1) - start(at))),
  );
}

/** As `numbersOf`, but a sample of a sparse column does not cost all its rows. */
export function valuesOf(data: Dataset, index: number): Float64Array {
  const column = data.columns[index];
  if (column.kind !== "sparse" || data.view === undefined) return numbersOf(data, index);
  return new Float64Array(data.view).map((row) => sparseValueAt(column, row));
}

/** The share of the stored rows for which a column holds a cell of its own. It costs nothing to find. */
export function storedShare(data: Dataset, index: number): number {
  const column = data.columns[index];
  const stored = column.kind === "sparse" ? column : presentCellsOf(column);
  return stored === undefined ? 1 : stored.rows.length / stored.length;
}

export function hasNumbers(data: Dataset, index: number): boolean {
  return isQuantity(data.attributes[index]) || data.attributes[index].type === "nominal";
}

/** How many rows have each label. */
export function labelCounts(data: Dataset, index: number): Int32Array {
  const counts = new Int32Array(labelsOf(data.attributes[index]).length);
  if (data.columns[index].kind === "sparse") {
    const { values } = sparseColumnOf(data, index);
    counts[0] = data.rowCount - values.length;
    for (const code of values) if (code >= 0) counts[code]++;
    return counts;
  }
  const codes = codesOf(data, index);
  for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) counts[codes[row]]++;
  return counts;
}

/** The evidence, as a standard normal score, that a column's values differ between groups of rows. */
export function differenceScore(groups: ArrayLike<number>, groupCount: number, data: Dataset, index: number): number {
  const values = valuesOf(data, index);
  if (data.attributes[index].type !== "nominal") return groupEffect(groups, groupCount, values).score;
  const counts = labelCounts(data, index);
  const common = [...counts.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, MAX_CLASSES);
  const indicator = (code: number): Float64Array =>
    values.map((own) => (Number.isNaN(own) ? NaN : Number(own === code)));
  return Math.max(...common.map((code) => groupEffect(groups, groupCount, indicator(code)).score));
}

/** The rows that have both values, in ascending order of the first. */
export function rowsInOrder(values: Float64Array, others: Float64Array): number[] {
  const rows = [...values.keys()].filter((row) => !Number.isNaN(values[row]) && !Number.isNaN(others[row]));
  return rows.sort((a, b) => values[a] - values[b]);
}

/** The evidence, as a standard normal score, that an input tells something about the target. */
export function relationScore(data: Dataset, index: number, target: number): number {
  const values = valuesOf(data, index);
  const labelCount = labelsOf(data.attributes[index]).length;
  if (labelCount > 0) return differenceScore(values, labelCount, data, target);
  const rows = rowsInOrder(values, values);
  const scores = [3, 10].map((binCount) => {
    const bins = new Int32Array(values.length).fill(-1);
    for (const [at, row] of rows.entries()) {
      const isTied = at > 0 && values[row] === values[rows[at - 1]];
      bins[row] = isTied ? bins[rows[at - 1]] : Math.floor((at * binCount) / rows.length);
    }
    return differenceScore(bins, binCount, data, target);
  });
  return Math.max(...scores);
}

/** Whether two rows differ in a column, if only in that one has no value. */
export function varies(data: Dataset, index: number): boolean {
  const cells: ArrayLike<unknown> = hasNumbers(data, index) ? numbersOf(data, index) : cellsOf(data, index);
  for (let row = 1; row < cells.length; row++) if (!Object.is(cells[row], cells[0])) return true;
  return false;
}
