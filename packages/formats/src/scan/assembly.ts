import { type Column, createDataset, type Dataset, type Schema, schemaOf, withWeights } from "@mlee/core-data";

const checked = new WeakSet<Schema>();

/** A batch of a table. Its names and labels, which may be millions, are checked for the first batch alone. */
export function assemble(
  schema: Schema,
  columns: readonly Column[],
  rowCount: number,
  weights?: Float64Array,
): Dataset {
  if (checked.has(schema)) {
    return withWeights({ ...schemaOf(schema), columns, rowCount, view: undefined, weights: undefined }, weights);
  }
  const data = createDataset({ ...schemaOf(schema), columns, rowCount, weights });
  checked.add(schema);
  return data;
}
