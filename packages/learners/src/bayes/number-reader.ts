import { type Dataset, indexView, numbersOf, selectRows } from "@mlee/core-data";

function gatherInto(buffer: Float64Array, stored: Float64Array, view: Int32Array): Float64Array {
  for (let row = 0; row < view.length; row++) buffer[row] = stored[view[row]];
  return buffer;
}

/** From here on a column does not fit the processor's cache, and reading it out of order takes several times as long. */
const MIN_ROWS_TO_ORDER = 50_000;

/** The rows of a long table in the order in which they are stored. */
export function inStoredOrder(data: Dataset): Dataset {
  const { view } = data;
  if (view === undefined || view.length < MIN_ROWS_TO_ORDER) return data;
  let last = 0;
  for (let row = 0; row < view.length; row++) last = Math.max(last, view[row]);
  return selectRows(data, indexView(view, last + 1).shown);
}

/**
 * As `numbersOf`, but each call may overwrite what the last one returned. For a learner that reads each column once,
 * fresh memory for every column of a fold costs more than the learning does.
 */
export function numberReader(data: Dataset): (index: number) => Float64Array {
  const { view, columns } = data;
  const buffer = new Float64Array(view?.length ?? 0);
  return (index) => {
    const column = columns[index];
    return view !== undefined && column.kind === "numbers"
      ? gatherInto(buffer, column.values, view)
      : numbersOf(data, index);
  };
}
