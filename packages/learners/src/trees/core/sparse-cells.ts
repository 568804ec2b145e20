import { MISSING_CODE } from "@mlee/core-data";
import type { Cells } from "./cells.ts";
import type { Sample } from "./sample.ts";

/** Fills cells from the entries of a sparse input alone. The rows that hold 0 are what is left of the node's totals. */
export class SparseTabulator {
  private readonly sample: Sample;
  /** For each row of the table, its position in the sample. Stale for other rows, which `gather` detects. */
  private readonly positionOfRow: Int32Array;
  private readonly rowsInColumn: Int32Array;
  private indexedFocus = -1;
  /** For each gathered entry, its row's position in the sample. */
  private readonly positions: Int32Array;
  /** Per column, for the rows that hold 0. */
  private readonly zeroRows: Int32Array;
  private readonly zeroWeights: Float64Array;
  private readonly zeroAmounts: Float64Array;

  constructor(sample: Sample) {
    const { rowCount } = sample.stack.table;
    this.sample = sample;
    this.positionOfRow = new Int32Array(rowCount);
    this.positions = new Int32Array(rowCount);
    this.rowsInColumn = new Int32Array(sample.totals.length);
    this.zeroRows = new Int32Array(sample.totals.length);
    this.zeroWeights = new Float64Array(sample.totals.length);
    this.zeroAmounts = new Float64Array(sample.totals.length);
  }

  /** `rows` and `codes` are the entries; every code is below `codeCount`. */
  fill(cells: Cells, rows: Int32Array, codes: Int32Array, zeroCode: number, codeCount: number): void {
    const { sample, positions, zeroRows, zeroWeights, zeroAmounts } = this;
    const { start, numeric, columns, amounts, columnCount, stack } = sample;
    if (this.indexedFocus !== sample.focusCount) this.indexRows();
    const count = this.gather(rows, codes);
    stack.sorter.sort(count, MISSING_CODE, codeCount - 1);
    const { keys, order } = stack.sorter;
    cells.count = 0;
    for (let at = 0, zerosAreDue = true; at <= count; at++) {
      if (zerosAreDue && (at === count || keys[at] >= zeroCode)) {
        zerosAreDue = false;
        for (let column = 0; column < columnCount; column++) {
          if (zeroRows[column] > 0) cells.append(zeroCode, column, zeroWeights[column], zeroAmounts[column]);
        }
      }
      if (at === count || keys[at] === MISSING_CODE) continue;
      const position = positions[order[at]];
      const weight = stack.weights[start + position];
      cells.append(keys[at], columns[position], weight, numeric ? amounts[position] : weight);
    }
  }

  private indexRows(): void {
    const { start, size, columns, stack, focusCount } = this.sample;
    this.indexedFocus = focusCount;
    this.rowsInColumn.fill(0);
    for (let position = 0; position < size; position++) {
      this.positionOfRow[stack.rows[start + position]] = position;
      this.rowsInColumn[columns[position]]++;
    }
  }

  /** Gives the sorter the codes of the entries that are in the sample, and returns how many they are. */
  private gather(rows: Int32Array, codes: Int32Array): number {
    const { positionOfRow, positions, zeroRows, zeroWeights, zeroAmounts } = this;
    const { start, size, numeric, columns, amounts, columnCount, totals, weight: total, stack } = this.sample;
    for (let column = 0; column < columnCount; column++) {
      zeroRows[column] = this.rowsInColumn[column];
      zeroWeights[column] = numeric ? total : totals[column];
      zeroAmounts[column] = totals[column];
    }
    let count = 0;
    for (let entry = 0; entry < rows.length; entry++) {
      const position = positionOfRow[rows[entry]];
      if (position >= size || stack.rows[start + position] !== rows[entry]) continue;
      const column = columns[position];
      const weight = stack.weights[start + position];
      zeroRows[column]--;
      zeroWeights[column] -= weight;
      zeroAmounts[column] -= numeric ? amounts[position] : weight;
      stack.sorter.keys[count] = codes[entry];
      positions[count++] = position;
    }
    return count;
  }
}
