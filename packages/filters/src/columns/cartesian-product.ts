import { codesOf, type Dataset, labelsOf, MISSING_CODE, type NominalAttribute, type Schema } from "@mlee/core-data";
import { defineBuiltIn } from "../define.ts";
import { appendFields, nameGiver } from "../shared/assemble.ts";
import { chooseInputs, NOMINAL, optionFault } from "../shared/choose.ts";
import { rangeOptions, UNSUPERVISED } from "../shared/options.ts";

const NAME = "cartesian-product";
const MAX_LABELS = 1_000_000;
const TIMES = "_x_";

function productAttribute(schema: Schema, chosen: readonly number[]): NominalAttribute {
  if (chosen.length === 0) throw optionFault(NAME, "attributes", "the range holds no nominal input");
  const factors = chosen.map((index) => schema.attributes[index]);
  const count = factors.reduce((product, factor) => product * labelsOf(factor).length, 1);
  if (count > MAX_LABELS) {
    throw optionFault(NAME, "attributes", `the product has ${count} labels, more than ${MAX_LABELS}; choose fewer`);
  }
  const labels = factors
    .map(labelsOf)
    .reduce((starts, ends) => starts.flatMap((start) => ends.map((end) => start + TIMES + end)));
  return { name: factors.map(({ name }) => name).join(TIMES), type: "nominal", values: labels.map(nameGiver()) };
}

function productCodes(rows: Dataset, chosen: readonly number[]): Int32Array {
  const product = new Int32Array(rows.rowCount);
  for (const index of chosen) {
    const codes = codesOf(rows, index);
    const base = labelsOf(rows.attributes[index]).length;
    for (let row = 0; row < product.length; row++) {
      const isMissing = product[row] === MISSING_CODE || codes[row] === MISSING_CODE;
      product[row] = isMissing ? MISSING_CODE : product[row] * base + codes[row];
    }
  }
  return product;
}

/** Adds a nominal attribute with a label for each combination of labels. It is missing where any factor is. */
export const cartesianProduct = defineBuiltIn({
  name: NAME,
  aliases: [`${UNSUPERVISED}.CartesianProduct`],
  summary: "Adds an attribute with a label for each combination of some nominal inputs' labels",
  options: rangeOptions("combine"),
  streams: true,
  fit(train, range): { chosen: number[]; attribute: NominalAttribute } {
    const chosen = chooseInputs(NAME, train, range, NOMINAL);
    return { chosen, attribute: productAttribute(train, chosen) };
  },
  apply: ({ chosen, attribute }, rows) =>
    appendFields(rows, [{ attribute, column: { kind: "codes", values: productCodes(rows, chosen) } }]),
});
