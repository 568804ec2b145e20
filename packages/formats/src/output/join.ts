import {
  type Column,
  columnOf,
  createDataset,
  type Dataset,
  numbersOf,
  sparseColumnOf,
  weightsOf,
} from "@mlee/core-data";

function concatenated<List extends Float64Array | Int32Array>(
  parts: readonly List[],
  make: new (length: number) => List,
): List {
  const all = new make(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    all.set(part, offset);
    offset += part.length;
  }
  return all;
}

function joinSparse(batches: readonly Dataset[], index: number): Column {
  const parts = batches.map((batch) => sparseColumnOf(batch, index));
  let length = 0;
  const shifted = parts.map((part) => {
    const first = length;
    length += part.length;
    return part.rows.map((row) => first + row);
  });
  const values = parts.map((part) => part.values);
  return {
    kind: "sparse",
    length,
    rows: concatenated(shifted, Int32Array),
    values: concatenated(values, Float64Array),
  };
}

function joinColumn(batches: readonly Dataset[], index: number): Column {
  if (batches.some((batch) => batch.columns[index].kind === "sparse")) return joinSparse(batches, index);
  const { kind } = batches[0].columns[index];
  if (kind === "numbers")
    return {
      kind,
      values: concatenated(
        batches.map((batch) => numbersOf(batch, index)),
        Float64Array,
      ),
    };
  const parts = batches.map((batch) => columnOf(batch, index).values);
  return { kind, values: kind === "codes" ? concatenated(parts as Int32Array[], Int32Array) : parts.flat() } as Column;
}

/** One table of batches that have the same attributes, for writers that need all rows at once. */
export async function joinBatches(batches: AsyncIterable<Dataset>): Promise<Dataset> {
  const all: Dataset[] = [];
  for await (const batch of batches) all.push(batch);
  if (all.length === 1) return all[0];
  const { relation, attributes, target } = all[0];
  const columns = attributes.map((_, index) => joinColumn(all, index));
  const weights = concatenated(all.map(weightsOf), Float64Array);
  return createDataset({ relation, attributes, target, columns, weights, rowCount: weights.length });
}
