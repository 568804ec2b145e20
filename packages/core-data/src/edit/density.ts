import { codesOf, numbersOf } from "../data/cells.ts";
import type { Column } from "../data/column.ts";
import type { Dataset } from "../data/dataset.ts";
import { sparseColumnOf } from "../data/sparse.ts";
import { columnOf } from "../data/storage.ts";

/** The same table with its numeric, date and nominal columns stored without their zeros and first labels. */
export function toSparse(data: Dataset): Dataset {
  const columns = data.columns.map(({ kind }, index) =>
    kind === "texts" || kind === "bags" ? columnOf(data, index) : sparseColumnOf(data, index),
  );
  return { ...data, view: undefined, columns };
}

/** The same table with every cell stored. */
export function toDense(data: Dataset): Dataset {
  const columns = data.columns.map(({ kind }, index): Column => {
    if (kind !== "sparse") return columnOf(data, index);
    if (data.attributes[index].type === "nominal") return { kind: "codes", values: codesOf(data, index) };
    return { kind: "numbers", values: numbersOf(data, index) };
  });
  return { ...data, view: undefined, columns };
}
