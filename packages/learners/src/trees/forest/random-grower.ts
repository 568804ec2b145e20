import { type OptionValues, option, type Random, type StopSignal } from "@mlee/core-data";
import { z } from "zod";
import type { CodedTable } from "../core/coded-table.ts";
import { BestTest, growthLimit, limitOptions } from "../core/gain-split.ts";
import { growTree } from "../core/grow.ts";
import type { Node } from "../core/node.ts";
import { RowStack } from "../core/row-stack.ts";
import { SplitSearch } from "../core/split-search.ts";
import { seedOption } from "../core/tree-learner.ts";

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

export interface RandomTree {
  readonly root: Node;
  /** For each attribute of the data, the gain of all its tests. */
  readonly gains: Float64Array;
}

/** Grows unpruned trees whose nodes each see a few attributes. A tree does not depend on those grown before it. */
export class RandomGrower {
  private readonly search: SplitSearch;
  private readonly options: RandomTreeOptions;

  constructor(table: CodedTable, options: RandomTreeOptions, signal: StopSignal) {
    this.search = new SplitSearch(new RowStack(table, signal), "entropy");
    this.options = options;
  }

  grow(rowWeights: Float64Array, random: Random): RandomTree {
    const { search, options } = this;
    const inputs = [...search.sample.stack.table.inputs];
    const wanted = options.attributes || 32 - Math.clz32(inputs.length);
    const best = new BestTest(search, options.minLeaf);
    const maySplit = growthLimit(search.sample, options);
    const gains = new Float64Array(inputs.length + 1);
    const root = growTree(search.sample, rowWeights, (depth) => {
      if (!maySplit(depth)) return undefined;
      best.reset();
      // Drawing goes on past the wanted number until some attribute gains.
      for (let drawn = 0; drawn < inputs.length && (drawn < wanted || best.test === undefined); drawn++) {
        const at = drawn + random.int(inputs.length - drawn);
        const input = inputs[at];
        inputs[at] = inputs[drawn];
        inputs[drawn] = input;
        best.consider(input);
      }
      if (best.test !== undefined) gains[best.test.input.attribute] += best.gain;
      return best.test;
    });
    return { root, gains };
  }
}
