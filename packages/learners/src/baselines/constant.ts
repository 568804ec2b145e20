// What the learners that give every row the same answer have in common.

import { type Capabilities, classesOf, type Dataset, type Schema, targetOf } from "@mlee/core-data";
import { largestOf } from "@mlee/core-data/math";
import { formatNumber } from "@mlee/core-data/text";

export interface ConstantState {
  /** A probability per class, or the one number to predict. */
  readonly answer: Float64Array;
}

/** They never look at the attributes, so any type will do. */
export const CONSTANT_CAPABILITIES: Capabilities = {
  attributes: ["numeric", "nominal", "date", "string", "relational"],
  targets: ["nominal", "numeric", "date"],
  missing: true,
  weights: true,
};

export function predictConstant({ answer }: ConstantState, rows: Dataset): Float64Array {
  const output = new Float64Array(rows.rowCount * answer.length);
  for (let at = 0; at < output.length; at++) output[at] = answer[at % answer.length];
  return output;
}

export function describeConstant({ answer }: ConstantState, schema: Schema): string {
  const classes = classesOf(schema);
  const verdict = classes.length > 0 ? classes[largestOf(answer)] : formatNumber(answer[0]);
  return `Always predicts ${targetOf(schema).name} = ${verdict}`;
}
