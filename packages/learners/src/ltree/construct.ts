// The attributes that a linear tree builds at a node: class probabilities from a linear discriminant of its rows.
import {
  type Attribute,
  type Column,
  classesOf,
  codesOf,
  compact,
  type Dataset,
  filterRows,
  inputsOf,
  type Schema,
  type StopSignal,
  targetIndex,
  weightsOf,
} from "@mlee/core-data";
import { fitDiscriminant } from "../functions/lda/discriminant.ts";
import { type Encoding, fitEncoding, QUANTITY } from "../numeric/encoding.ts";
import { requireNarrow } from "../numeric/limits.ts";
import { classify, type LinearScores } from "../numeric/linear-scores.ts";
import { seenClasses } from "../numeric/targets.ts";

export interface Discriminant {
  /** Of numeric and date attributes, among them those that were built above. */
  readonly encoding: Encoding;
  /** The class of each function, ascending. */
  readonly classes: Int32Array;
  readonly scores: LinearScores;
}

/** Built attributes sum to 1, so the covariance below them is singular without it. */
const RIDGE = 1e-6;
/** A built probability that varies less at a node is as good as constant, and would get an absurd coefficient. */
const MIN_DEVIATION = 1e-4;

export interface Construction {
  /** How many attributes the training data has; those from here on were built. */
  readonly width: number;
  readonly rowsPerAttribute: number;
}

function usableColumns({ attributes, labels, fills, shifts, scales }: Encoding, width: number): Encoding {
  const isUsable = (_: number, column: number): boolean =>
    labels[column] === QUANTITY && (attributes[column] < width || scales[column] * MIN_DEVIATION < 1);
  return {
    attributes: attributes.filter(isUsable),
    labels: labels.filter(isUsable),
    fills: fills.filter(isUsable),
    shifts: shifts.filter(isUsable),
    scales: scales.filter(isUsable),
  };
}

/** A discriminant of the classes that have over `rowsPerAttribute` rows per quantity; undefined unless two have. */
export function discriminantOf(
  data: Dataset,
  { width, rowsPerAttribute }: Construction,
  signal: StopSignal,
): Discriminant | undefined {
  const quantities = inputsOf(data).filter((attribute) => data.attributes[attribute].type !== "nominal").length;
  const targets = codesOf(data, targetIndex(data));
  const weights = weightsOf(data);
  const classWeights = new Float64Array(classesOf(data).length);
  for (let row = 0; row < targets.length; row++) classWeights[targets[row]] += weights[row];
  const isLarge = Array.from(classWeights, (weight) => weight > rowsPerAttribute * quantities);
  if (quantities === 0 || isLarge.filter(Boolean).length < 2) return undefined;
  requireNarrow("ltree", quantities);
  const rows = filterRows(data, (row) => isLarge[targets[row]]);
  const encoding = usableColumns(fitEncoding(rows, { scaling: "standardise", anyOrigin: true }), width);
  if (encoding.attributes.length === 0) return undefined;
  return {
    encoding,
    classes: seenClasses(rows).classes.codes,
    scores: fitDiscriminant("ltree", encoding, rows, RIDGE, signal),
  };
}

/** The classes whose probabilities become attributes. Of two, the second would say nothing new. */
export function builtClasses({ classes }: Discriminant): number[] {
  return classes.length === 2 ? [classes[0]] : [...classes];
}

/** `P2(good)` is the probability of `good` by the discriminant with the number 2. */
function builtAttributes(schema: Schema, discriminant: Discriminant, number: number): Attribute[] {
  return builtClasses(discriminant).map((label) => ({
    name: `P${number}(${classesOf(schema)[label]})`,
    type: "numeric",
  }));
}

/** The schema with the attributes of all the discriminants behind its own. */
export function extendSchema(schema: Schema, discriminants: readonly Discriminant[]): Schema {
  const built = discriminants.flatMap((discriminant, at) => builtAttributes(schema, discriminant, at + 1));
  return { ...schema, attributes: [...schema.attributes, ...built] };
}

/** The rows with a discriminant's attributes behind their own. These are read by position, so a name may recur. */
export function extendRows(data: Dataset, discriminant: Discriminant): Dataset {
  const stored = compact(data);
  const { encoding, scores } = discriminant;
  const probabilities = classify("ltree", encoding, scores, stored);
  const attributes = builtAttributes(data, discriminant, 0);
  const columns = attributes.map((_, at): Column => {
    const values = new Float64Array(data.rowCount);
    for (let row = 0; row < values.length; row++) values[row] = probabilities[row * scores.count + at];
    return { kind: "numbers", values };
  });
  return { ...stored, attributes: [...data.attributes, ...attributes], columns: [...stored.columns, ...columns] };
}
