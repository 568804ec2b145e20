import {
  type Context,
  type Dataset,
  inputsOf,
  labelsOf,
  type SparseColumn,
  selectAttributes,
  sparseColumnOf,
  targetIndex,
} from "@mlee/core-data";
import { discretiseMdl } from "@mlee/filters";

/** An attribute as label codes. Rows that are not listed have the code 0, and NaN is missing. */
export interface Labels extends Pick<SparseColumn, "rows" | "values"> {
  readonly labelCount: number;
}

/** Attributes are discretised so many at a time, which bounds the memory that a wide table needs. */
const BLOCK = 256;

function readLabels(data: Dataset, attribute: number): Labels {
  const { rows, values } = sparseColumnOf(data, attribute);
  return { rows, values, labelCount: Math.max(1, labelsOf(data.attributes[attribute]).length) };
}

function zeroOrNot(data: Dataset, attribute: number): Labels {
  const { rows, values } = sparseColumnOf(data, attribute);
  return { rows, values: values.map((value) => (Number.isNaN(value) ? NaN : 1)), labelCount: 2 };
}

/** Every attribute as labels: quantities are cut by Fayyad and Irani's method, or with `binarise` into 0 and the rest. */
export function labelsOfAll(data: Dataset, context: Context, binarise = false): Labels[] {
  const labels = data.attributes.map(({ type }, attribute) => {
    if (type === "nominal") return readLabels(data, attribute);
    return binarise ? zeroOrNot(data, attribute) : undefined;
  });
  const quantities = inputsOf(data).filter((attribute) => labels[attribute] === undefined);
  for (let start = 0; start < quantities.length; start += BLOCK) {
    context.signal.throwIfAborted();
    const block = quantities.slice(start, start + BLOCK);
    const { output } = discretiseMdl({ betterEncoding: true }).fit(
      selectAttributes(data, [...block, targetIndex(data)]),
      context,
    );
    for (const [at, attribute] of block.entries()) labels[attribute] = readLabels(output, at);
  }
  return labels as Labels[];
}
