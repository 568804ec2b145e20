// Labels as numbers: the mean target of each label's rows, drawn towards the overall mean. A training row gets that of
// the rows before it in a random order, so that its own target is not in it (Prokhorenkova et al. 2018).
import { codesOf, compact, type Dataset, labelsOf, numbersOf, targetIndex, weightsOf } from "@mlee/core-data";
import { dot, sumOf } from "@mlee/core-data/math";
import { seenClasses } from "./targets.ts";

/** The statistic of one attribute for the target, or for one class. */
export interface LabelStatistic {
  readonly attribute: number;
  /** One for each label, and a last one for a missing label. */
  readonly means: Float64Array;
}

/** With more classes, only the commonest get a statistic. */
const MAX_OUTCOMES = 8;
/** The overall mean counts as so many rows. */
const PRIOR_ROWS = 5;

/** The target, or 0 and 1 for a class. Of two classes, one says all. */
function outcomesOf(train: Dataset): Float64Array[] {
  if (train.attributes[targetIndex(train)].type !== "nominal") return [numbersOf(train, targetIndex(train))];
  const { classes, labels } = seenClasses(train);
  const counts = new Int32Array(classes.codes.length);
  for (const label of labels) counts[label]++;
  const common = [...counts.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, MAX_OUTCOMES);
  return (common.length === 2 ? [1] : common).map((label) => new Float64Array(labels).map((own) => +(own === label)));
}

/**
 * The statistics of these attributes over the rows in `order`, and each as a column for all rows of `train`.
 * Rows that are not in `order` get the values that new rows would.
 */
export function learnStatistics(
  train: Dataset,
  attributes: readonly number[],
  order: Int32Array,
): { statistics: LabelStatistic[]; columns: Float64Array[] } {
  const [outcomes, weights] = [attributes.length > 0 ? outcomesOf(train) : [], weightsOf(train)];
  const totalWeight = sumOf(weights);
  const priorWeight = (PRIOR_ROWS * totalWeight) / train.rowCount;
  const statistics: LabelStatistic[] = [];
  const columns: Float64Array[] = [];
  for (const attribute of attributes) {
    const missing = labelsOf(train.attributes[attribute]).length;
    const labels = codesOf(train, attribute).map((code) => (code < 0 ? missing : code));
    for (const outcome of outcomes) {
      const means = new Float64Array(missing + 1).fill(dot(outcome, weights) / totalWeight);
      const sizes = new Float64Array(missing + 1).fill(priorWeight);
      const column = new Float64Array(train.rowCount).fill(NaN);
      for (let at = 0; at < order.length; at++) {
        const row = order[at];
        const label = labels[row];
        column[row] = means[label];
        sizes[label] += weights[row];
        means[label] += (weights[row] / sizes[label]) * (outcome[row] - means[label]);
      }
      for (let row = 0; row < column.length; row++) if (Number.isNaN(column[row])) column[row] = means[labels[row]];
      statistics.push({ attribute, means });
      columns.push(column);
    }
  }
  return { statistics, columns };
}

/** The table with these numbers as further attributes. */
export function withColumns(data: Dataset, added: readonly Float64Array[]): Dataset {
  if (added.length === 0) return data;
  const attributes = added.map((_, at) => ({ name: `statistic ${at + 1}`, type: "numeric" }) as const);
  const columns = added.map((values) => ({ kind: "numbers", values }) as const);
  const rows = compact(data);
  return { ...rows, attributes: [...rows.attributes, ...attributes], columns: [...rows.columns, ...columns] };
}

/** New rows with the statistics behind their own attributes. */
export function withStatistics(rows: Dataset, statistics: readonly LabelStatistic[]): Dataset {
  const columnFor = ({ attribute, means }: LabelStatistic): Float64Array =>
    new Float64Array(codesOf(rows, attribute)).map((code) => means[code < 0 ? means.length - 1 : code]);
  return withColumns(rows, statistics.map(columnFor));
}

/** Figures by attribute, with those of the statistics behind them added to their attributes'. */
export function byOwnAttribute(figures: Float64Array, statistics: readonly LabelStatistic[]): Float64Array {
  const own = figures.slice(0, figures.length - statistics.length);
  for (const [at, { attribute }] of statistics.entries()) own[attribute] += figures[own.length + at];
  return own;
}
