import { type Dataset, numbersOf } from "@mlee/core-data";

function gatherInto(buffer: Float64Array, stored: Float64Array, view: Int32Array): Float64Array {
  for (let row = 0; row < view.length; row++) buffer[row] = stored[view[row]];
  return buffer;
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
