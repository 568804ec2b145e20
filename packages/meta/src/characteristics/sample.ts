// The part of a table on which all but the counts are measured, so that their cost has a bound.
import { type Dataset, inputsOf, isQuantity, numbersOf, type Random, targetIndex } from "@mlee/core-data";

const MAX_ROWS = 2000;
const MAX_ATTRIBUTES = 100;

/** Rows and inputs are in random order, so that the first few of either are a random sample too. */
export interface Sample {
  readonly rows: Int32Array;
  /** Positions of numeric, date and nominal attributes. */
  readonly inputs: Int32Array;
  /** How many the rows and the inputs were drawn from. */
  readonly usableRows: number;
  readonly usableInputs: number;
}

/** The first steps of Fisher and Yates's shuffle. It reorders `pool`. */
function draw(pool: Int32Array, maxCount: number, random: Random): Int32Array {
  const count = Math.min(maxCount, pool.length);
  for (let at = 0; at < count; at++) {
    const other = at + random.int(pool.length - at);
    const item = pool[other];
    pool[other] = pool[at];
    pool[at] = item;
  }
  return pool.subarray(0, count);
}

/** Those that a learner would learn from. */
function usableRowsOf(data: Dataset): Int32Array {
  const targets = numbersOf(data, targetIndex(data));
  const { weights } = data;
  const rows = new Int32Array(targets.length);
  let count = 0;
  for (let row = 0; row < targets.length; row++) {
    if (Number.isFinite(targets[row]) && (weights === undefined || weights[row] > 0)) rows[count++] = row;
  }
  return rows.subarray(0, count);
}

export function drawSample(data: Dataset, random: Random): Sample {
  const rows = usableRowsOf(data);
  const inputs = inputsOf(data).filter(
    (at) => isQuantity(data.attributes[at]) || data.attributes[at].type === "nominal",
  );
  return {
    rows: draw(rows, MAX_ROWS, random.derive("rows")),
    inputs: draw(new Int32Array(inputs), MAX_ATTRIBUTES, random.derive("attributes")),
    usableRows: rows.length,
    usableInputs: inputs.length,
  };
}
