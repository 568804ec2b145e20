// Entropy and mutual information, in bits, as in the StatLog project (Michie, Spiegelhalter and Taylor, 1994).
import { type Figures, meanOf } from "./figures.ts";
import type { Variable } from "./variable.ts";

const BINS = 10;
/** Less information than this is rounding error. */
const NEGLIGIBLE = 1e-12;

export interface Information {
  readonly entropy: number;
  readonly mutualInformation: number;
}

/**
 * By rank plus 1, the category of a value, which is 0 if it is missing. Numbers with more than ten values go into ten
 * bins of equal frequency, and equal values stay in one bin.
 */
function categoriesOf({ counts, known, isNominal }: Variable): Int32Array {
  const isKept = isNominal || counts.length <= BINS;
  const categories = new Int32Array(counts.length + 1);
  for (let rank = 0, below = 0; rank < counts.length; below += counts[rank++]) {
    categories[rank + 1] = 1 + (isKept ? rank : Math.floor((BINS * (2 * below + counts[rank])) / (2 * known)));
  }
  return categories;
}

/** Of the pairs of a group and a category. A table of all pairs could be huge, so groups are counted one by one. */
function jointEntropy(ranks: Int32Array, categories: Int32Array, groups: readonly number[][]): number {
  const counts = new Int32Array(categories.length + BINS);
  const seen: number[] = [];
  let sum = 0;
  for (const rows of groups) {
    for (let at = 0; at < rows.length; at++) {
      const category = categories[ranks[rows[at]] + 1];
      if (counts[category]++ === 0) seen.push(category);
    }
    for (const category of seen.splice(0)) {
      sum += counts[category] * Math.log2(ranks.length / counts[category]);
      counts[category] = 0;
    }
  }
  return sum / ranks.length;
}

function entropyOf({ counts, known, ranks }: Variable, categories: Int32Array): number {
  const sizes = new Array<number>(categories[counts.length] + 1).fill(0);
  sizes[0] = ranks.length - known;
  for (let rank = 0; rank < counts.length; rank++) sizes[categories[rank + 1]] += counts[rank];
  return sizes.reduce(
    (sum, size) => (size === 0 ? sum : sum + (size / ranks.length) * Math.log2(ranks.length / size)),
    0,
  );
}

export function measureInformation(
  inputs: readonly Variable[],
  target: Variable,
): { figures: Figures; byInput: Information[] } {
  const classes = categoriesOf(target);
  const groups = Array.from({ length: classes[classes.length - 1] + 1 }, (): number[] => []);
  for (let row = 0; row < target.known; row++) groups[classes[target.ranks[row] + 1]].push(row);
  const targetEntropy = entropyOf(target, classes);
  const byInput = inputs.map((input): Information => {
    const categories = categoriesOf(input);
    const entropy = entropyOf(input, categories);
    const shared = entropy + targetEntropy - jointEntropy(input.ranks, categories, groups);
    return { entropy, mutualInformation: shared < NEGLIGIBLE ? 0 : shared };
  });
  const mutuals = byInput.map(({ mutualInformation }) => mutualInformation);
  const [entropy, mutual] = [meanOf(byInput.map((each) => each.entropy)), meanOf(mutuals)];
  const noSignal = mutual === 0 && { reason: "no attribute says anything about the target" };
  const figures = {
    Target_entropy: targetEntropy,
    Mean_attribute_entropy: entropy,
    Mean_joint_entropy: entropy + targetEntropy - mutual,
    Mean_mutual_information: mutual,
    Max_mutual_information: Math.max(...mutuals),
    Equivalent_nr_attributes: noSignal || targetEntropy / mutual,
    Noise_signal_ratio: noSignal || (entropy - mutual < NEGLIGIBLE ? 0 : (entropy - mutual) / mutual),
  };
  return { figures: inputs.length > 0 ? figures : {}, byInput };
}
