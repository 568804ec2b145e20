// Hashes that tell whether a run meets the data and the splits that are on record. They depend on the cells alone,
// not on how a file spelt them, so a table that is saved again is the same table.
import { createHash, type Hash } from "node:crypto";
import { bagsOf, columnOf, type Dataset, labelsOf } from "@mlee/core-data";
import type { Split } from "@mlee/evaluation";

const block = new Float64Array(2048);

/** NaN has many bit patterns, and 0 has two. */
function makeCanonical(values: Float64Array): void {
  for (let row = 0; row < values.length; row++) block[row] = Number.isNaN(values[row]) ? NaN : values[row] + 0;
}

function addNumbers(hash: Hash, values: Float64Array): void {
  for (let first = 0; first < values.length; first += block.length) {
    const some = values.subarray(first, first + block.length);
    makeCanonical(some);
    hash.update(block.subarray(0, some.length));
  }
}

function addDataset(hash: Hash, data: Dataset): void {
  const header = data.attributes.map((attribute) => [attribute.name, attribute.type, labelsOf(attribute)]);
  hash.update(JSON.stringify([header, data.target, data.rowCount]));
  if (data.weights !== undefined) hash.update(data.weights);
  for (const index of data.attributes.keys()) {
    const column = columnOf(data, index);
    if (column.kind === "numbers") addNumbers(hash, column.values);
    else if (column.kind === "codes") hash.update(column.values);
    else if (column.kind === "sparse")
      addNumbers(hash.update(`${column.rows.length};`).update(column.rows), column.values);
    else if (column.kind === "texts") for (const text of column.values) hash.update(JSON.stringify(text));
    else for (const bag of bagsOf(data, index)) bag === null ? hash.update("null") : addDataset(hash, bag);
  }
}

/** The `DataHash` of .results, for a table as `prepareTable` gives it. */
export function hashData(data: Dataset): string {
  const hash = createHash("sha256");
  addDataset(hash, data);
  return hash.digest("hex");
}

/** A test file is part of the splits. */
export function hashSplits(splits: readonly Split[], testData: Dataset | undefined): string {
  const hash = createHash("sha256");
  for (const { repeat, fold, test, train } of splits) {
    hash.update(JSON.stringify([repeat, fold, test.length, train?.length])).update(test);
    if (train !== undefined) hash.update(train);
  }
  if (testData !== undefined) addDataset(hash, testData);
  return hash.digest("hex");
}
