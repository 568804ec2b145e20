// Random trees that the kernel grows whole.
import type { Random, StopSignal } from "@mlee/core-data";
import { WEIGHT_SLACK } from "../core/split-search.ts";
import type { Tree } from "../core/tree.ts";
import { wholeWeight } from "./kernel-table.ts";
import { type ResidentTable, readTree } from "./resident-table.ts";

export interface RandomTree {
  readonly tree: Tree;
  /** For each attribute of the data, the gain of all its tests. */
  readonly gains: Float64Array;
}

export interface GrowthRules {
  /** Inputs to draw at each node; at most all. */
  readonly wanted: number;
  readonly minLeaf: number;
  /** 0 for no limit. */
  readonly maxDepth: number;
}

/** undefined, and no random number is drawn, if the inputs or the weights do not suit the kernel. */
export function growInKernel(
  table: ResidentTable,
  rowWeights: Float64Array,
  rules: GrowthRules,
  random: Random,
  signal: StopSignal,
): RandomTree | undefined {
  const size = rowWeights.length;
  return table.run(rowWeights, { random, signal }, (kernel) => {
    const { exports, buffer } = kernel;
    const address = exports.growRandomTree(
      size,
      rules.wanted,
      wholeWeight(rules.minLeaf - WEIGHT_SLACK),
      wholeWeight(2 * rules.minLeaf - WEIGHT_SLACK),
      Math.min(rules.maxDepth || size, size),
    );
    if (address === 0) return undefined;
    return {
      tree: readTree(kernel, address),
      gains: new Float64Array(buffer, exports.gains.value, table.attributeCount).slice(),
    };
  });
}
