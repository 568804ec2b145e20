import {
  type Dataset,
  inputsOf,
  isQuantity,
  type OptionValues,
  option,
  type Random,
  type StopSignal,
} from "@mlee/core-data";
import { z } from "zod";
import { seedOption } from "../../define.ts";
import { CodedTable } from "../core/coded-table.ts";
import { BestTest, growthLimit, limitOptions } from "../core/gain-split.ts";
import { growTree } from "../core/grow.ts";
import { RowStack } from "../core/row-stack.ts";
import { SplitSearch } from "../core/split-search.ts";
import { flatten } from "../core/tree.ts";
import { type GrowthRules, growInKernel, type RandomTree } from "../kernel/kernel-grower.ts";
import { ResidentTable } from "../kernel/resident-table.ts";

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

/** Grows unpruned trees whose nodes each see a few attributes. A tree does not depend on those grown before it. */
export class RandomGrower {
  private readonly train: Dataset;
  private readonly options: RandomTreeOptions & GrowthRules;
  private readonly signal: StopSignal;
  private readonly resident: ResidentTable | undefined;
  private search: SplitSearch | undefined;

  constructor(train: Dataset, options: RandomTreeOptions, signal: StopSignal) {
    const inputs = inputsOf(train);
    this.train = train;
    this.options = {
      ...options,
      wanted: Math.min(inputs.length, options.attributes || 32 - Math.clz32(inputs.length)),
    };
    this.signal = signal;
    this.resident = inputs.every((input) => isQuantity(train.attributes[input])) ? ResidentTable.of(train) : undefined;
  }

  /** For a tree that was grown without the kernel. */
  get table(): CodedTable {
    return this.plainSearch().sample.stack.table;
  }

  grow(rowWeights: Float64Array, random: Random): RandomTree {
    const { resident, options, signal } = this;
    return (
      (resident && growInKernel(resident, rowWeights, options, random, signal)) ?? this.growPlainly(rowWeights, random)
    );
  }

  private plainSearch(): SplitSearch {
    this.search ??= new SplitSearch(new RowStack(new CodedTable(this.train), this.signal), "entropy");
    return this.search;
  }

  private growPlainly(rowWeights: Float64Array, random: Random): RandomTree {
    const search = this.plainSearch();
    const { options } = this;
    const { wanted } = options;
    const inputs = [...this.table.inputs];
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
    return { tree: flatten(root), gains };
  }
}
