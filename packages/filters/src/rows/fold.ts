import { codesOf, type Dataset, option, selectRows, targetIndex, targetOf } from "@mlee/core-data";
import { z } from "zod";
import { ANY_TABLE } from "../shared/capabilities.ts";
import { OWN_DRAWS, randomFor } from "../shared/draws.ts";
import { OPTIONAL_COUNT, POSITIVE_COUNT, SUPERVISED_ROWS, switchOption, UNSUPERVISED_ROWS } from "../shared/options.ts";
import { allRows, defineRowFilter, INVERT_ROWS } from "./row-filter.ts";

/** Gathers the classes by swapping, in order of appearance, and deals the rows out in turn: Weka's stratified order. */
function dealByClass(data: Dataset, order: Int32Array, folds: number): Int32Array {
  const codes = codesOf(data, targetIndex(data));
  let gathered = 0;
  while (gathered < order.length) {
    const code = codes[order[gathered]];
    for (let at = gathered; at < order.length; at++) {
      const row = order[at];
      if (codes[row] !== code) continue;
      order[at] = order[gathered];
      order[gathered++] = row;
    }
  }
  const hands = Array.from({ length: folds }, (): number[] => []);
  for (const [at, row] of order.entries()) hands[at % folds].push(row);
  return Int32Array.from(hands.flat());
}

/** Keeps one fold of the training rows, or all the others. */
export const fold = defineRowFilter({
  name: "fold",
  aliases: [
    `${UNSUPERVISED_ROWS}.RemoveFolds`,
    { name: `${SUPERVISED_ROWS}.StratifiedRemoveFolds`, defaults: () => ({ stratify: true }) },
  ],
  summary: "Keeps one fold of the rows, or all the others",
  differences: [OWN_DRAWS],
  options: {
    folds: option(z.int().min(2).default(10), { flag: "-N", help: "parts to split the rows into" }),
    fold: option(POSITIVE_COUNT.default(1), { flag: "-F", help: "the part to keep, counted from 1" }),
    stratify: switchOption("give each part its share of every class"),
    seed: option(OPTIONAL_COUNT, {
      flag: "-S",
      help: "seed for shuffling the rows first, together with the seed of the run; 0 for no shuffling",
    }),
    invert: INVERT_ROWS,
  },
  check: ({ fold, folds }) => (fold > folds ? `fold must be from 1 to ${folds}, got ${fold}` : undefined),
  capabilities: ({ folds, stratify }) => ({
    ...ANY_TABLE,
    minRows: folds,
    targets: stratify ? ["nominal", "numeric", "date"] : undefined,
  }),
  learns: false,
  change(train, { folds, fold, stratify, seed, invert }, context) {
    let order = allRows(train);
    if (seed > 0) randomFor(context, seed).shuffle(order);
    if (stratify && targetOf(train).type === "nominal") order = dealByClass(train, order, folds);
    const endOf = (count: number): number =>
      count * Math.floor(order.length / folds) + Math.min(count, order.length % folds);
    const [start, end] = [endOf(fold - 1), endOf(fold)];
    return selectRows(train, invert ? order.filter((_, at) => at < start || at >= end) : order.subarray(start, end));
  },
});
