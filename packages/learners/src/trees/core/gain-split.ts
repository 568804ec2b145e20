// The tests of trees that go by plain gain: a threshold for a quantity, a branch per label for a nominal attribute.
import { type OptionValues, option } from "@mlee/core-data";
import { z } from "zod";
import type { Input } from "./coded-table.ts";
import type { Sample } from "./sample.ts";
import { type SplitSearch, WEIGHT_SLACK } from "./split-search.ts";
import { eachLabelTest, midpointTest, type Test } from "./test.ts";

/** Keeps the best test among the inputs that it is shown at one node. Of equal ones the first wins. */
export class BestTest {
  test: Test | undefined;
  /** That of `test`. */
  gain = 0;
  private readonly search: SplitSearch;
  private readonly minLeaf: number;

  constructor(search: SplitSearch, minLeaf: number) {
    this.search = search;
    this.minLeaf = minLeaf;
  }

  reset(): void {
    this.test = undefined;
    this.gain = 0;
  }

  consider(input: Input): void {
    const { search, minLeaf } = this;
    if (input.nominal) {
      search.cells.tabulate(input);
      const gain = search.gainOfGroups(search.groups(), minLeaf);
      if (gain !== undefined && this.isBeatenBy(gain)) this.accept(eachLabelTest(input), gain);
      return;
    }
    const cut = search.findCut(input, minLeaf, search.sample.tolerance());
    if (cut !== undefined && this.isBeatenBy(cut.gain)) this.accept(midpointTest(input, cut.low, cut.high), cut.gain);
  }

  isBeatenBy(gain: number): boolean {
    return gain > this.gain + this.search.sample.tolerance();
  }

  accept(test: Test, gain: number): void {
    this.test = test;
    this.gain = gain;
  }
}

/** The options that limit growth. */
export const limitOptions = {
  minLeaf: option(z.number().positive().default(2), {
    flag: "-M",
    help: "minimum weight of rows in at least two branches of a test",
  }),
  minVariance: option(z.number().min(0).default(0.001), {
    flag: "-V",
    help: "for numbers: the share of the training variance below which a node is not split",
  }),
  maxDepth: option(z.int().min(0).default(0), { flag: "-depth", help: "maximum depth of a tree; 0 for no limit" }),
};

/** Whether the node that the sample is focused on may be split. It must be asked about a tree's root first. */
export function growthLimit(sample: Sample, limits: OptionValues<typeof limitOptions>): (depth: number) => boolean {
  const { minLeaf, minVariance, maxDepth } = limits;
  let varianceLimit = 0;
  return (depth) => {
    if (depth === 0 && sample.numeric) varianceLimit = (minVariance * sample.loss) / sample.weight;
    if (depth >= (maxDepth || Infinity) || sample.weight < 2 * minLeaf - WEIGHT_SLACK) return false;
    return sample.loss >= varianceLimit * sample.weight;
  };
}
