import {
  type Attribute,
  type Column,
  createDataset,
  type Dataset,
  MleeError,
  numbersOf,
  textsOf,
  weightsOf,
} from "@mlee/core-data";
import { defineBuiltIn } from "../define.ts";
import { nameGiver } from "../shared/assemble.ts";
import { placeOf } from "../shared/choose.ts";
import { UNSUPERVISED } from "../shared/options.ts";

const IDENTIFIER = "Identifier";

/** The positions that become rows: all, or all but a first attribute of labels or texts. */
function numericBody(data: Dataset): number[] {
  const { attributes } = data;
  const isNamed = attributes[0]?.type === "nominal" || attributes[0]?.type === "string";
  const body = [...attributes.keys()].slice(isNamed ? 1 : 0);
  const odd = body.find((index) => attributes[index].type !== "numeric");
  if (odd === undefined) return body;
  const problem = `${placeOf(data, odd)} is ${attributes[odd].type}, expected numeric`;
  throw new MleeError("unsupported", `transpose: ${problem}; remove it, or move it to the front to name the columns`);
}

function transposed(body: readonly number[], data: Dataset): Dataset {
  const names = body.length < data.attributes.length ? textsOf(data, 0) : [];
  const sources = body.map((index) => numbersOf(data, index));
  const freeName = nameGiver([IDENTIFIER]);
  const attributes: Attribute[] = [{ name: IDENTIFIER, type: "string" }];
  const columns: Column[] = [{ kind: "texts", values: body.map((index) => data.attributes[index].name) }];
  for (const [row, weight] of weightsOf(data).entries()) {
    attributes.push({
      name: freeName(names[row] ?? String(row + 1)),
      type: "numeric",
      ...(weight !== 1 && { weight }),
    });
    columns.push({ kind: "numbers", values: Float64Array.from(sources, (values) => values[row]) });
  }
  const weights = Float64Array.from(body, (index) => data.attributes[index].weight ?? 1);
  return createDataset({ relation: data.relation, attributes, columns, weights });
}

/** Turns rows into attributes and attributes into rows. The output has no target, and later batches are refused. */
export const transpose = defineBuiltIn({
  name: "transpose",
  aliases: [`${UNSUPERVISED}.Transpose`],
  summary: "Turns rows into attributes; a first attribute of labels or texts names them",
  differences: ["A second batch is refused, since its rows would be other attributes than the first's."],
  learns: false,
  fit: numericBody,
  applyToTraining: transposed,
  apply(): never {
    const problem = "rows become attributes, so it cannot be applied to test rows or to a second batch";
    throw new MleeError("unsupported", `transpose: ${problem}; transpose each table on its own, with mlee filter`);
  },
});
