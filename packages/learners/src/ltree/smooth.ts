import { LEAF } from "../trees/core/test.ts";
import type { Tree } from "../trees/core/tree.ts";

/** Node after node, the training weight of each class. */
function classWeightsOf(tree: Tree, classCount: number): Float64Array {
  const { kinds, childStarts, tallyStarts, tallyClasses, tallyAmounts } = tree;
  const sums = new Float64Array(kinds.length * classCount);
  for (let node = kinds.length - 1; node >= 0; node--) {
    for (let at = tallyStarts[node]; kinds[node] === LEAF && at < tallyStarts[node + 1]; at++) {
      sums[node * classCount + tallyClasses[at]] = tallyAmounts[at];
    }
    for (let child = childStarts[node]; child < childStarts[node + 1]; child++) {
      for (let label = 0; label < classCount; label++)
        sums[node * classCount + label] += sums[child * classCount + label];
    }
  }
  return sums;
}

/**
 * The tree with each node's class distribution drawn towards its parent's, itself smoothed, as if the node had
 * `smoothing` more rows that are distributed like those. So a leaf's probabilities reflect the whole path to it.
 */
export function smoothTree(tree: Tree, classCount: number, smoothing: number): Tree {
  const { childStarts, weights } = tree;
  const amounts = classWeightsOf(tree, classCount);
  for (let parent = 0; parent < weights.length; parent++) {
    for (let child = childStarts[parent]; child < childStarts[parent + 1]; child++) {
      // A tally adds up to its node's weight.
      const scale = weights[child] / (weights[child] + smoothing);
      for (let label = 0; label < classCount; label++) {
        const inherited = (smoothing * amounts[parent * classCount + label]) / weights[parent];
        amounts[child * classCount + label] = scale * (amounts[child * classCount + label] + inherited);
      }
    }
  }
  return {
    ...tree,
    tallyStarts: tree.tallyStarts.map((_, node) => node * classCount),
    tallyClasses: new Int32Array(amounts.length).map((_, at) => at % classCount),
    tallyAmounts: amounts,
  };
}
