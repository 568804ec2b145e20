import { type Dataset, numbersOf } from "@mlee/core-data";
import { defineBuiltIn } from "../define.ts";
import { type Field, replaceFields, sparseField } from "../shared/assemble.ts";
import { ANY_TABLE } from "../shared/capabilities.ts";
import { chooseInputs, QUANTITIES } from "../shared/choose.ts";
import { EMPTY_TEXT, rangeOptions, UNSUPERVISED } from "../shared/options.ts";

function difference(rows: Dataset, from: number, to: number): Field {
  const earlier = numbersOf(rows, from);
  const attribute = { name: `FO ${rows.attributes[from].name}`, type: "numeric" } as const;
  const column = { kind: "numbers", values: numbersOf(rows, to).map((value, row) => value - earlier[row]) } as const;
  if (rows.columns[from].kind !== "sparse" || rows.columns[to].kind !== "sparse") return { attribute, column };
  return sparseField(rows, { attribute, column });
}

/** Replaces n inputs by the n - 1 differences between neighbours, each in the place of the later of its two. */
export const firstDifferences = defineBuiltIn({
  name: "first-differences",
  aliases: [`${UNSUPERVISED}.FirstOrder`],
  summary: "Replaces a run of numeric inputs by the differences between neighbouring columns",
  options: rangeOptions("take differences of", EMPTY_TEXT),
  capabilities: ANY_TABLE,
  streams: true,
  fit: (train, range) => chooseInputs("first-differences", train, range, QUANTITIES),
  apply: (chosen, rows) =>
    replaceFields(rows, chosen, (data, index, at) => (at === 0 ? [] : [difference(data, chosen[at - 1], index)])),
});
