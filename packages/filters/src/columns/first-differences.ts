import { type Dataset, numbersOf } from "@mlee/core-data";
import { defineBuiltIn } from "../define.ts";
import { type Field, numericField, replaceFields, storedLike } from "../shared/assemble.ts";
import { chooseInputs, QUANTITIES } from "../shared/choose.ts";
import { EMPTY_TEXT, rangeOptions, UNSUPERVISED } from "../shared/options.ts";

function difference(rows: Dataset, from: number, to: number): Field {
  const earlier = numbersOf(rows, from);
  const values = numbersOf(rows, to).map((value, row) => value - earlier[row]);
  const field = numericField(`FO ${rows.attributes[from].name}`, values);
  return rows.columns[from].kind === "sparse" ? storedLike(rows, to, field) : field;
}

/** Replaces n inputs by the n - 1 differences between neighbours, each in the place of the later of its two. */
export const firstDifferences = defineBuiltIn({
  name: "first-differences",
  aliases: [`${UNSUPERVISED}.FirstOrder`],
  summary: "Replaces a run of numeric inputs by the differences between neighbouring columns",
  options: rangeOptions("take differences of", EMPTY_TEXT),
  streams: true,
  fit: (train, range) => chooseInputs("first-differences", train, range, QUANTITIES),
  apply: (chosen, rows) =>
    replaceFields(rows, chosen, (data, index, at) => (at === 0 ? [] : [difference(data, chosen[at - 1], index)])),
});
