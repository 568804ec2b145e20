import { type Dataset, toDense, toSparse } from "@mlee/core-data";
import { defineBuiltIn } from "../define.ts";
import { mapField } from "../shared/map-column.ts";
import { switchOption, UNSUPERVISED_ROWS } from "../shared/options.ts";

function withZerosForGaps(data: Dataset): Dataset {
  const columns = data.columns.map((column, index) => {
    if (column.kind !== "sparse" || index === data.target) return column;
    return mapField(data, index, data.attributes[index], (value) => value || 0).column;
  });
  return { ...data, columns };
}

/** Stores a table without its zeros and first labels. */
export const sparse = defineBuiltIn({
  name: "sparse",
  aliases: [`${UNSUPERVISED_ROWS}.NonSparseToSparse`],
  summary: "Stores the table without its zeros",
  options: { missingAsZero: switchOption("a missing input becomes 0, or the first label", "-M") },
  streams: true,
  fit: () => undefined,
  apply: (_state, rows, { missingAsZero }) => (missingAsZero ? withZerosForGaps(toSparse(rows)) : toSparse(rows)),
});

/** Stores every cell of a table. */
export const dense = defineBuiltIn({
  name: "dense",
  aliases: [`${UNSUPERVISED_ROWS}.SparseToNonSparse`],
  summary: "Stores every cell of the table",
  streams: true,
  fit: () => undefined,
  apply: (_state, rows) => toDense(rows),
});
