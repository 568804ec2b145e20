// Attributes as dense numeric columns for regression. A nominal attribute's k labels are ordered by their mean target
// and give k - 1 columns, "is past the first label", "is past the second" and so on (Breiman et al. 1984, section 8.8),
// so that leaving a column out merges two labels that are alike.
import {
  codesOf,
  type Dataset,
  inputsOf,
  labelsOf,
  MISSING_CODE,
  numbersOf,
  type Schema,
  targetIndex,
  weightsOf,
} from "@mlee/core-data";
import { summarise } from "./summary.ts";

export interface OrderedColumn {
  readonly attribute: number;
  /** For a nominal attribute, each label's place in the order; its columns share the array. */
  readonly places: Int32Array | undefined;
  /** The column is 1 for the labels from this place on. */
  readonly from: number;
  /** Stands for a missing value: the column's mean. */
  readonly fill: number;
}

export type OrderedEncoding = readonly OrderedColumn[];

function nominalColumns(
  data: Dataset,
  attribute: number,
  target: Float64Array,
  weights: Float64Array,
): OrderedColumn[] {
  const labelCount = labelsOf(data.attributes[attribute]).length;
  const codes = codesOf(data, attribute);
  const labelWeights = new Float64Array(labelCount);
  const labelTotals = new Float64Array(labelCount);
  let knownWeight = 0;
  let knownTotal = 0;
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] === MISSING_CODE) continue;
    labelWeights[codes[row]] += weights[row];
    labelTotals[codes[row]] += weights[row] * target[row];
    knownWeight += weights[row];
    knownTotal += weights[row] * target[row];
  }
  if (knownWeight === 0) return [];
  // A label that no row has is placed at the overall mean.
  const means = labelTotals.map((total, label) =>
    labelWeights[label] > 0 ? total / labelWeights[label] : knownTotal / knownWeight,
  );
  const order = [...means.keys()].sort((a, b) => means[a] - means[b]);
  const places = new Int32Array(labelCount);
  for (const [place, label] of order.entries()) places[label] = place;
  const columns: OrderedColumn[] = [];
  let weightAbove = 0;
  // With the weight summed in one order only, a column that is 1 in every known row has a mean of exactly 1.
  const allWeight = order.reduceRight((total, label) => total + labelWeights[label], 0);
  for (let from = labelCount - 1; from > 0; from--) {
    weightAbove += labelWeights[order[from]];
    columns.push({ attribute, places, from, fill: weightAbove / allWeight });
  }
  return columns.reverse();
}

/** `data` has a numeric target. */
export function fitOrderedEncoding(data: Dataset): OrderedEncoding {
  const target = numbersOf(data, targetIndex(data));
  const weights = weightsOf(data);
  return inputsOf(data).flatMap((attribute) => {
    if (data.attributes[attribute].type === "nominal") return nominalColumns(data, attribute, target, weights);
    return [{ attribute, places: undefined, from: 0, fill: summarise(numbersOf(data, attribute), weights).mean }];
  });
}

/** How many columns `fitOrderedEncoding` gives at most. */
export function orderedWidth(schema: Schema): number {
  const widths = inputsOf(schema).map((attribute) => Math.max(1, labelsOf(schema.attributes[attribute]).length - 1));
  return widths.reduce((total, width) => total + width, 0);
}

/** A complete column of numbers for each column of the encoding. An infinite value counts as missing. */
export function encodeOrdered(encoding: OrderedEncoding, data: Dataset): Float64Array[] {
  let cells: Float64Array = new Float64Array(0);
  return encoding.map(({ attribute, places, from, fill }, position) => {
    if (attribute !== encoding[position - 1]?.attribute) cells = numbersOf(data, attribute);
    const column = new Float64Array(cells.length);
    for (let row = 0; row < cells.length; row++) {
      const cell = cells[row];
      if (!Number.isFinite(cell)) column[row] = fill;
      else if (places === undefined) column[row] = cell;
      else column[row] = places[cell] >= from ? 1 : 0;
    }
    return column;
  });
}

/** `age`, or `colour=red,blue` for the column that is 1 for those labels. */
export function orderedColumnName({ attribute, places, from }: OrderedColumn, schema: Schema): string {
  const described = schema.attributes[attribute];
  if (places === undefined) return described.name;
  const labels = labelsOf(described);
  const included = [...labels.keys()].filter((label) => places[label] >= from).sort((a, b) => places[a] - places[b]);
  return `${described.name}=${included.map((label) => labels[label]).join(",")}`;
}
