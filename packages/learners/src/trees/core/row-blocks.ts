// Rows side by side in one array, for learners that take them one by one, a block at a time so that memory stays small.
import { type Dataset, inputsOf, isSparse, numbersOf, sliceRows, sparseRowsOf } from "@mlee/core-data";

/** Attribute `a` of row `first + r` is at `values[r * width + a]`, as a number or a label's code; NaN is missing. */
export interface RowBlock {
  readonly values: Float64Array;
  readonly width: number;
  readonly first: number;
  readonly count: number;
}

const VALUES_PER_BLOCK = 1 << 19;
/** Few enough that a block stays in the processor's cache. */
const MAX_BLOCK_ROWS = 4096;

function spread(column: Float64Array, view: Int32Array | undefined, block: RowBlock, attribute: number): void {
  const { values, width, count } = block;
  for (let row = 0; row < count; row++) values[row * width + attribute] = column[view === undefined ? row : view[row]];
}

function fillDense(data: Dataset, block: RowBlock): void {
  const { first, count } = block;
  const rows = count === data.rowCount ? data : sliceRows(data, first, first + count);
  for (const attribute of inputsOf(data)) {
    const column = rows.columns[attribute];
    // Stored numbers are read in place: gathering them would leave a copy of the test rows as garbage.
    if (column.kind === "numbers") spread(column.values, rows.view, block, attribute);
    else spread(numbersOf(rows, attribute), undefined, block, attribute);
  }
}

/** Each block is valid until the next is asked for. */
export function* rowBlocksOf(data: Dataset): Generator<RowBlock> {
  const width = data.attributes.length;
  const blockRows = Math.min(data.rowCount, MAX_BLOCK_ROWS, Math.ceil(VALUES_PER_BLOCK / width));
  const values = new Float64Array(blockRows * width);
  const inputs = inputsOf(data);
  const sparse = isSparse(data) ? sparseRowsOf(data, inputs) : undefined;
  for (let first = 0; first < data.rowCount; first += blockRows) {
    const block = { values, width, first, count: Math.min(blockRows, data.rowCount - first) };
    if (sparse === undefined) {
      fillDense(data, block);
      yield block;
      continue;
    }
    const writeEntries = (erase: boolean): void => {
      for (let row = 0; row < block.count; row++) {
        for (let entry = sparse.starts[first + row]; entry < sparse.starts[first + row + 1]; entry++) {
          values[row * width + inputs[sparse.indices[entry]]] = erase ? 0 : sparse.values[entry];
        }
      }
    };
    writeEntries(false);
    yield block;
    writeEntries(true);
  }
}
