import { codesOf, type Dataset, labelsOf, option, type Random } from "@mlee/core-data";
import { type GroupEffect, groupEffect } from "@mlee/core-data/math";
import { defineBuiltIn } from "../define.ts";
import { numericField, replaceEach } from "../shared/assemble.ts";
import { ANY_TABLE } from "../shared/capabilities.ts";
import { OPTIONAL_COUNT, POSITIVE_COUNT } from "../shared/options.ts";
import { EXCEPT, inputsOfType, type Outcome, outcomesOf } from "./inputs.ts";

const FOLDS = 10;
/** Labels that mean nothing pass this about once in 150 times. */
const MIN_SCORE = 2.5;

/** For one attribute, the new attributes with their value for each label. The last value is for a missing label. */
interface Encoding {
  readonly index: number;
  readonly columns: readonly { readonly name: string; readonly outcome: number; readonly means: Float64Array }[];
}

/** A missing label is a group of its own, the last. */
function groupsOf(data: Dataset, index: number): { groups: Int32Array; count: number } {
  const missing = labelsOf(data.attributes[index]).length;
  return { groups: codesOf(data, index).map((code) => (code < 0 ? missing : code)), count: missing + 1 };
}

/** Each group's mean over the rows that `counts`, drawn towards the overall mean the more, the smaller the group. */
function shrunkenMeans(
  groups: Int32Array,
  count: number,
  values: Float64Array,
  { mean, priorSize }: GroupEffect,
  counts: (row: number) => boolean,
): Float64Array {
  const sizes = new Float64Array(count);
  const sums = new Float64Array(count);
  for (let row = 0; row < groups.length; row++) {
    if (!Number.isFinite(values[row]) || !counts(row)) continue;
    sizes[groups[row]]++;
    sums[groups[row]] += values[row] - mean;
  }
  return sums.map((sum, group) => mean + sum / (sizes[group] + priorSize));
}

function learnEncoding(train: Dataset, index: number, outcomes: readonly Outcome[]): Encoding {
  const { groups, count } = groupsOf(train, index);
  const columns = outcomes.flatMap(({ name, values }, outcome) => {
    const effect = groupEffect(groups, count, values);
    if (effect.score < MIN_SCORE) return [];
    const means = shrunkenMeans(groups, count, values, effect, () => true);
    return [{ name: `${train.attributes[index].name}_mean_${name}`, outcome, means }];
  });
  return { index, columns };
}

function encode(encodings: readonly Encoding[], data: Dataset): Dataset {
  return replaceEach(data, encodings, (rows, { index, columns }) => {
    const { groups } = groupsOf(rows, index);
    const lookUp = (means: Float64Array): Float64Array => new Float64Array(groups).map((group) => means[group]);
    return columns.map(({ name, means }) => numericField(name, lookUp(means)));
  });
}

/** No row's own target is in its value, or a learner would trust the value more than new rows bear out. */
function encodeOutOfFold(encodings: readonly Encoding[], train: Dataset, random: Random): Dataset {
  const folds = random.shuffle(new Int32Array(train.rowCount).map((_, row) => row % FOLDS));
  const outcomes = outcomesOf(train);
  return replaceEach(train, encodings, (rows, { index, columns }) => {
    const { groups, count } = groupsOf(rows, index);
    return columns.map(({ name, outcome }) => {
      const { values } = outcomes[outcome];
      const effect = groupEffect(groups, count, values);
      const means = Array.from({ length: FOLDS }, (_, fold) =>
        shrunkenMeans(groups, count, values, effect, (row) => folds[row] !== fold),
      );
      const encoded = values.map((_, row) => means[folds[row]][groups[row]]);
      return numericField(name, encoded);
    });
  });
}

/** Replaces inputs with many labels by each label's mean target, and drops those whose labels tell nothing. */
export const encodeLabels = defineBuiltIn({
  name: "encode-labels",
  summary: "Replaces inputs with many labels by the labels' mean target, out of fold; drops uninformative ones",
  citation:
    "Micci-Barreca (2001). A preprocessing scheme for high-cardinality categorical attributes in classification and prediction problems. SIGKDD Explorations 3(1), 27-32.",
  options: {
    minLabels: option(POSITIVE_COUNT.default(30), { help: "inputs that declare fewer labels stay as they are" }),
    keepUpTo: option(OPTIONAL_COUNT, {
      help: "informative inputs with up to this many labels are not encoded",
    }),
    except: EXCEPT,
  },
  capabilities: { ...ANY_TABLE, targets: ["nominal", "numeric", "date"] },
  keepsTarget: true,
  keepsRows: true,
  fit(train, { minLabels, keepUpTo, except }): Encoding[] {
    const outcomes = outcomesOf(train);
    const labelCount = (index: number): number => labelsOf(train.attributes[index]).length;
    return inputsOfType(train, "nominal", except)
      .filter((index) => labelCount(index) >= minLabels)
      .map((index) => learnEncoding(train, index, outcomes))
      .filter(({ index, columns }) => columns.length === 0 || labelCount(index) > keepUpTo);
  },
  apply: encode,
  applyToTraining: (encodings, train, _options, { random }) => encodeOutOfFold(encodings, train, random),
});
