// Both filters spoil the training rows alone, so that a learner is still judged on true test rows.

import {
  type Column,
  codesOf,
  columnOf,
  type Dataset,
  labelsOf,
  MISSING_CODE,
  momentsOf,
  numbersOf,
  option,
  type Random,
  rowNumbers,
} from "@mlee/core-data";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { replaceFields, storedLike } from "../shared/assemble.ts";
import { ANY_TABLE } from "../shared/capabilities.ts";
import { chooseAttributes } from "../shared/choose.ts";
import { SEED_OPTION } from "../shared/draws.ts";
import { INCLUDE_TARGET, LAST, rangeOptions, switchOption, UNSUPERVISED } from "../shared/options.ts";

const differences = ["The random choices are not Weka's."];

type Spoil = (rows: Dataset, index: number, random: Random) => Column;

/** Each attribute's column as `spoil` makes it, from a stream of its own. It is stored sparsely if it was. */
function spoilt(train: Dataset, indices: readonly number[], random: Random, spoil: Spoil): Dataset {
  return replaceFields(train, indices, (rows, index) => [
    storedLike(rows, index, { attribute: rows.attributes[index], column: spoil(rows, index, random.derive(index)) }),
  ]);
}

/** `percent` of the rows for which `isOpen` holds, rounded to the nearest, drawn without replacement. */
function drawRows(rowCount: number, isOpen: (row: number) => boolean, percent: number, random: Random): number[] {
  const open = Array.from(rowNumbers(0, rowCount)).filter(isOpen);
  return random.shuffle(open).slice(0, Math.round((open.length * percent) / 100));
}

function noisyLabels(rows: Dataset, index: number, percent: number, useMissing: boolean, random: Random): Column {
  const values = codesOf(rows, index).slice();
  // Missing, as the code -1, comes just before the labels.
  const minCode = useMissing ? MISSING_CODE : 0;
  const choices = labelsOf(rows.attributes[index]).length - minCode;
  for (const row of drawRows(values.length, (at) => choices > 1 && values[at] >= minCode, percent, random)) {
    values[row] = minCode + ((values[row] - minCode + 1 + random.int(choices - 1)) % choices);
  }
  return { kind: "codes", values };
}

function noisyNumbers(rows: Dataset, index: number, percent: number, size: number, random: Random): Column {
  const values = numbersOf(rows, index).slice();
  const deviation = size * (momentsOf(rows, index).deviation || 0);
  for (const row of drawRows(values.length, (at) => !Number.isNaN(values[at]), percent, random)) {
    values[row] += deviation * random.normal();
  }
  return { kind: "numbers", values };
}

/** Gives some training rows another label, or adds normal noise to their number. By default it spoils the last attribute. */
export const addNoise = defineBuiltIn({
  name: "add-noise",
  aliases: [{ name: `${UNSUPERVISED}.AddNoise`, flags: { "-C": { option: "attributes" } } }],
  summary: "Gives some training rows another label, or adds normal noise to their numbers",
  differences,
  options: {
    ...rangeOptions("add noise to", LAST),
    percent: option(z.number().min(0).max(100).default(10), { flag: "-P", help: "rows to change, in per cent" }),
    useMissing: switchOption("count missing as one more label", "-M"),
    size: option(z.number().min(0).default(1), {
      help: "the noise in a number, in standard deviations of its attribute",
    }),
    seed: SEED_OPTION,
  },
  fit: (train, range) => chooseAttributes("add-noise", train, range, ["nominal", "numeric"]),
  applyToTraining: (indices, train, { percent, useMissing, size, seed = 1 }, context) =>
    spoilt(train, indices, context.random.derive("add-noise", seed), (rows, index, random) =>
      rows.attributes[index].type === "nominal"
        ? noisyLabels(rows, index, percent, useMissing, random)
        : noisyNumbers(rows, index, percent, size, random),
    ),
  apply: (_indices, rows) => rows,
});

function withGaps(rows: Dataset, index: number, isLost: () => boolean): Column {
  const column = columnOf(rows, index);
  if (column.kind === "texts") return { ...column, values: column.values.map((text) => (isLost() ? null : text)) };
  if (column.kind === "bags") return { ...column, values: column.values.map((bag) => (isLost() ? null : bag)) };
  if (rows.attributes[index].type === "nominal") {
    return { kind: "codes", values: codesOf(rows, index).map((code) => (isLost() ? MISSING_CODE : code)) };
  }
  return { kind: "numbers", values: numbersOf(rows, index).map((value) => (isLost() ? NaN : value)) };
}

/** Makes each chosen cell of the training rows missing, with a given probability. */
export const addMissing = defineBuiltIn({
  name: "add-missing",
  aliases: [`${UNSUPERVISED}.ReplaceWithMissingValue`],
  summary: "Makes cells of the training rows missing at random",
  differences,
  options: {
    ...rangeOptions("add missing values to"),
    includeTarget: INCLUDE_TARGET,
    probability: option(z.number().min(0).max(1).default(0.1), {
      flag: "-P",
      help: "the probability that a cell becomes missing",
    }),
    seed: SEED_OPTION,
  },
  fit: (train, range) => chooseAttributes("add-missing", train, range, ANY_TABLE.attributes),
  applyToTraining: (indices, train, { probability, seed = 1 }, context) =>
    spoilt(train, indices, context.random.derive("add-missing", seed), (rows, index, random) =>
      withGaps(rows, index, () => random.next() < probability),
    ),
  apply: (_indices, rows) => rows,
});
