import { type Dataset, type OptionValues, option, type Random, type StopSignal } from "@mlee/core-data";
import { z } from "zod";
import { seedOption } from "../../define.ts";
import { CodedTable } from "../core/coded-table.ts";
import { limitOptions, setLimits } from "../core/limits.ts";
import { RowStack } from "../core/row-stack.ts";
import type { Tree } from "../core/tree.ts";
import { readGrownTree } from "./grown-tree.ts";

export const randomTreeOptions = {
  attributes: option(z.int().min(0).default(0), {
    flag: "-K",
    help: "attributes drawn at each node; 0 for 1 + log2 of their number",
  }),
  ...limitOptions,
  minLeaf: option(z.number().positive().default(1), { flag: "-M", help: limitOptions.minLeaf.help }),
  seed: seedOption,
};

export type RandomTreeOptions = OptionValues<typeof randomTreeOptions>;

export const RANDOM_TREE_DIFFERENCES = [
  "The random numbers are mlee's own, so the trees are not Weka's.",
  "Only tests that meet minLeaf compete, and a gain is measured on the rows that have the value.",
  "A value equal to a threshold takes the lower branch.",
];

/** A tree with, for each attribute of the data, the summed gain of its tests. */
export interface RandomTree {
  readonly tree: Tree;
  readonly gains: Float64Array;
}

/** Grows unpruned trees whose nodes each see a few attributes. A tree does not depend on those grown before it. */
export function randomGrower(
  train: Dataset,
  options: RandomTreeOptions,
  signal: StopSignal,
  randomCuts = false,
): (rowWeights: Float64Array, random: Random) => RandomTree {
  const table = new CodedTable(train);
  const { inputs } = table;
  const wanted = Math.min(inputs.length, options.attributes || 32 - Math.clz32(inputs.length));
  let stack: RowStack | undefined;
  return (rowWeights, random) => {
    if (!stack?.isCurrent) stack = new RowStack(table, signal, { inputsPerNode: wanted, randomCuts });
    const { exports } = stack.kernel;
    setLimits(stack, options);
    exports.startRandomTree(stack.load(rowWeights).end, randomCuts);
    const draws = new Float64Array(stack.kernel.buffer, exports.draws.value >>> 0, exports.drawCount.value);
    for (let due = draws.length; due >= 0; due = exports.growRandomTree(wanted)) {
      signal.throwIfAborted();
      for (let at = draws.length - due; at < draws.length; at++) draws[at] = random.next();
    }
    const tree = readGrownTree(stack, randomCuts);
    const gains = new Float64Array(train.attributes.length);
    const byInput = new Float64Array(stack.kernel.buffer, exports.gains.value >>> 0, inputs.length);
    for (const { attribute, number } of inputs) gains[attribute] = byInput[number];
    return { tree, gains };
  };
}
