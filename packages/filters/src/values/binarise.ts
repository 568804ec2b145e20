import {
  type Attribute,
  codesOf,
  type Dataset,
  identityOf,
  labelsOf,
  numbersOf,
  type OptionValues,
  option,
  weightsOf,
} from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { defineBuiltIn } from "../define.ts";
import { type Field, replaceEach, replaceFields } from "../shared/assemble.ts";
import { ANY_TABLE } from "../shared/capabilities.ts";
import { chooseAttribute, chooseAttributes, chooseInputs, NOMINAL, NUMERIC, readRange } from "../shared/choose.ts";
import { mapField } from "../shared/map-column.ts";
import {
  asPositions,
  INCLUDE_TARGET,
  LAST,
  ONE_ATTRIBUTE,
  rangeOptions,
  SUPERVISED,
  switchOption,
  UNSUPERVISED,
} from "../shared/options.ts";

const NOMINAL_OUTPUT = switchOption("make nominal attributes of two labels, not numeric ones", "-N");

/** An attribute, numeric or of two labels, that holds 1 where `holds` and 0 elsewhere. Missing stays missing. */
function flagField(rows: Dataset, index: number, attribute: Attribute, holds: (value: number) => boolean): Field {
  return mapField(rows, index, attribute, (value) => (Number.isNaN(value) ? NaN : Number(holds(value))));
}

/** The codes by ascending mean of the target. A label without rows counts as average. */
function codesByTarget(train: Dataset, index: number, target: number): number[] {
  const [codes, targets, rowWeights] = [codesOf(train, index), numbersOf(train, target), weightsOf(train)];
  const sums = new Float64Array(labelsOf(train.attributes[index]).length);
  const weights = new Float64Array(sums.length);
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] < 0 || Number.isNaN(targets[row])) continue;
    sums[codes[row]] += rowWeights[row] * targets[row];
    weights[codes[row]] += rowWeights[row];
  }
  const overall = sumOf(sums) / sumOf(weights) || 0;
  const means = sums.map((sum, code) => (weights[code] > 0 ? sum / weights[code] : overall));
  return [...means.keys()].sort((a, b) => means[a] - means[b]);
}

const binariseOptions = {
  ...rangeOptions("binarise"),
  nominal: NOMINAL_OUTPUT,
  all: switchOption("make an attribute for each label even where there are only two", "-A"),
  byTarget: switchOption("for a numeric target, order the labels by its mean and mark those from each label on"),
};

interface Coding {
  readonly index: number;
  /** The codes by ascending mean of the target, if they are coded by it. */
  readonly order: readonly number[] | null;
}

function binaryFields(rows: Dataset, { index, order }: Coding, options: OptionValues<typeof binariseOptions>): Field[] {
  const source = rows.attributes[index];
  const labels = labelsOf(source);
  const marking = (codes: readonly number[]): Field => {
    const name = `${source.name}=${codes.map((code) => labels[code]).join(",")}`;
    const attribute: Attribute = options.nominal
      ? { ...identityOf(source), name, type: "nominal", values: ["f", "t"] }
      : { ...identityOf(source), name, type: "numeric" };
    if (codes.length === 1) return flagField(rows, index, attribute, (code) => code === codes[0]);
    const marked = new Set(codes);
    return flagField(rows, index, attribute, (code) => marked.has(code));
  };
  if (order !== null) return order.slice(1).map((_, at) => marking(order.slice(at + 1)));
  if (options.all || labels.length > 2) return labels.map((_, code) => marking([code]));
  if (options.nominal) return [{ attribute: source, column: rows.columns[index] }];
  if (labels.length === 2) return [marking([1])];
  return [flagField(rows, index, { ...identityOf(source), type: "numeric" }, () => false)];
}

/** One-hot coding. With `byTarget` and a numeric target, k labels give the k - 1 ordered splits of CART. */
export const binarise = defineBuiltIn({
  name: "binarise",
  aliases: [
    `${UNSUPERVISED}.NominalToBinary`,
    { name: `${SUPERVISED}.NominalToBinary`, defaults: () => ({ byTarget: true }) },
    "oneHot",
  ],
  summary: "Replaces a nominal input by an attribute of 0 and 1 for each label",
  citation: "Breiman, Friedman, Olshen and Stone (1984). Classification and Regression Trees. Wadsworth.",
  options: binariseOptions,
  capabilities: ({ byTarget }) => (byTarget ? { ...ANY_TABLE, targets: ["nominal", "numeric", "date"] } : ANY_TABLE),
  streams: ({ byTarget }) => !byTarget,
  fit(train, options): Coding[] {
    const { target } = train;
    const isOrdered = options.byTarget && target !== undefined && train.attributes[target].type !== "nominal";
    return chooseInputs("binarise", train, options, NOMINAL).map((index) => ({
      index,
      order: isOrdered ? codesByTarget(train, index, target) : null,
    }));
  },
  apply: (codings, rows, options) => replaceEach(rows, codings, (data, coding) => binaryFields(data, coding, options)),
});

/** Replaces a nominal attribute by one that says whether its label is among some. */
export const indicator = defineBuiltIn({
  name: "indicator",
  aliases: [`${UNSUPERVISED}.MakeIndicator`],
  summary: "Replaces a nominal attribute by 1 for some labels and 0 for the others",
  options: {
    attribute: ONE_ATTRIBUTE,
    labels: option(LAST, { flag: "-V", translate: asPositions, help: "the labels that give 1, as in 1-3,red" }),
    nominal: NOMINAL_OUTPUT,
  },
  streams: true,
  fit(train, { attribute, labels }): { index: number; codes: number[] } {
    const index = chooseAttribute("indicator", train, attribute, NOMINAL);
    const codes = readRange("indicator", "labels", labels, labelsOf(train.attributes[index]), { noun: "label" });
    return { index, codes };
  },
  apply({ index, codes }, rows, { labels, nominal }): Dataset {
    const source = rows.attributes[index];
    const marked = new Set(codes);
    const tag = codes.length === 1 ? labelsOf(source)[codes[0]] : labels.replaceAll(",", "_").replaceAll("#", "");
    const attribute: Attribute = nominal
      ? { ...identityOf(source), type: "nominal", values: [`neg_${tag}`, `pos_${tag}`] }
      : { ...identityOf(source), type: "numeric" };
    return replaceFields(rows, [index], (data) => [flagField(data, index, attribute, (code) => marked.has(code))]);
  },
});

/** Replaces numeric attributes by nominal ones that say whether the value is other than 0. */
export const nonZero = defineBuiltIn({
  name: "non-zero",
  aliases: [`${UNSUPERVISED}.NumericToBinary`],
  summary: "Replaces numbers by the label 0 where they are zero, and 1 elsewhere",
  options: { ...rangeOptions("replace"), includeTarget: INCLUDE_TARGET },
  streams: true,
  fit: (train, range) => chooseAttributes("non-zero", train, range, NUMERIC),
  apply: (indices, rows) =>
    replaceFields(rows, indices, (data, index) => {
      const source = identityOf(data.attributes[index]);
      const attribute: Attribute = { ...source, name: `${source.name}_binarized`, type: "nominal", values: ["0", "1"] };
      return [flagField(data, index, attribute, (value) => value !== 0)];
    }),
});
