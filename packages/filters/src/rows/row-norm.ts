import { type Column, identityOf, numbersOf, option, type SparseColumn, sparseColumnOf } from "@mlee/core-data";
import { pow } from "@mlee/core-data/math";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { inputsOfType } from "../prepare/inputs.ts";
import { replaceFields } from "../shared/assemble.ts";
import { UNSUPERVISED_ROWS } from "../shared/options.ts";

const POSITIVE = z.number().positive();

/** Each row's norm over its known values. They are divided by the largest first, so that no power overflows. */
function rowNorms(columns: readonly SparseColumn[], rowCount: number, power: number): Float64Array {
  const largest = new Float64Array(rowCount);
  const sums = new Float64Array(rowCount);
  for (const { rows, values } of columns) {
    for (let at = 0; at < rows.length; at++) largest[rows[at]] = Math.max(largest[rows[at]], Math.abs(values[at]) || 0);
  }
  for (const { rows, values } of columns) {
    for (let at = 0; at < rows.length; at++)
      sums[rows[at]] += pow(Math.abs(values[at]) / largest[rows[at]], power) || 0;
  }
  return sums.map((sum, row) => largest[row] * pow(sum, 1 / power));
}

/** Scales the numeric inputs of each row to a given norm. */
export const normaliseRows = defineBuiltIn({
  name: "normalise-rows",
  aliases: [`${UNSUPERVISED_ROWS}.Normalize`],
  summary: "Scales the numbers of each row to the same norm",
  differences: ["A missing value is passed over, where Weka makes all numbers of its row missing."],
  options: {
    norm: option(POSITIVE.default(1), { flag: "-N", help: "the norm that each row gets" }),
    power: option(POSITIVE.default(2), { flag: "-L", help: "which norm: 1 sums the absolute values, 2 is Euclidean" }),
  },
  streams: true,
  fit: (train) => inputsOfType(train, "numeric"),
  apply(indices, data, { norm, power }) {
    const columns = indices.map((index) => sparseColumnOf(data, index));
    const norms = rowNorms(columns, data.rowCount, power);
    const scale = (value: number, row: number): number => (value / (norms[row] || 1)) * norm;
    return replaceFields(data, indices, (rows, index, at) => {
      const entries = columns[at];
      const column: Column =
        rows.columns[index].kind === "sparse"
          ? { ...entries, values: entries.values.map((value, entry) => scale(value, entries.rows[entry])) }
          : { kind: "numbers", values: numbersOf(rows, index).map(scale) };
      return [{ attribute: { ...identityOf(rows.attributes[index]), type: "numeric" }, column }];
    });
  },
});
