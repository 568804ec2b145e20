// Entropy and mutual information, in bits, as in the StatLog project (Michie, Spiegelhalter and Taylor, 1994).
import { inapplicable, report, reportAttribute } from "./host";
import { entropyTerms, Summary } from "./summary";
import { Variable } from "./variable";

const BINS = 10;
/** Less information than this is rounding error. */
const NEGLIGIBLE = 1e-12;

/**
 * For each of `rows`, its category: 0 if the value is missing, and else at most the number of values. Numbers with
 * more than ten values go into ten bins of equal frequency, and equal values stay in one bin.
 */
function categoriesOf(variable: Variable, rows: Int32Array): Int32Array {
  const counts = variable.counts;
  const isKept = variable.isNominal || counts.length <= BINS;
  const byRank = new Int32Array(counts.length + 1);
  let below = 0;
  for (let rank = 0; rank < counts.length; rank++) {
    // The division is of whole numbers, and rounds down.
    byRank[rank + 1] = 1 + (isKept ? rank : (BINS * (2 * below + counts[rank])) / (2 * variable.known));
    below += counts[rank];
  }
  const categories = new Int32Array(rows.length);
  for (let at = 0; at < rows.length; at++) categories[at] = byRank[variable.ranks[rows[at]] + 1];
  return categories;
}

/** Of the pairs of a group and a category. The groups are sorted, so no table of all pairs is needed, which could be huge. */
function jointEntropy(groups: Int32Array, categories: Int32Array, terms: Float64Array): f64 {
  const size = groups.length;
  const counts = new Int32Array(size + 1);
  let sum = 0.0;
  for (let start = 0, end = 0; start < size; start = end) {
    for (; end < size && groups[end] === groups[start]; end++) counts[categories[end]] += 1;
    for (let at = start; at < end; at++) {
      sum += terms[counts[categories[at]]];
      counts[categories[at]] = 0;
    }
  }
  return (terms[size] - sum) / (f64(size) * Math.LN2);
}

export function reportInformation(inputs: Variable[], target: Variable): void {
  const rows = target.rowsByRank(target.known);
  const terms = entropyTerms(rows.length);
  const oneGroup = new Int32Array(rows.length);
  const classes = categoriesOf(target, rows);
  const targetEntropy = jointEntropy(oneGroup, classes, terms);
  const entropies = new Summary();
  const mutuals = new Summary();
  for (let at = 0; at < inputs.length; at++) {
    const categories = categoriesOf(inputs[at], rows);
    const entropy = jointEntropy(oneGroup, categories, terms);
    const shared = entropy + targetEntropy - jointEntropy(classes, categories, terms);
    const mutual = shared < NEGLIGIBLE ? 0 : shared;
    reportAttribute("entropy", inputs[at].input, entropy);
    reportAttribute("mutualInformation", inputs[at].input, mutual);
    entropies.add(entropy);
    mutuals.add(mutual);
  }
  report("Target_entropy", targetEntropy);
  report("Mean_attribute_entropy", entropies.mean);
  report("Mean_joint_entropy", entropies.mean + targetEntropy - mutuals.mean);
  report("Mean_mutual_information", mutuals.mean);
  report("Max_mutual_information", mutuals.largest);
  if (mutuals.mean === 0) {
    inapplicable("Equivalent_nr_attributes Noise_signal_ratio", "no attribute says anything about the target");
    return;
  }
  const noise = entropies.mean - mutuals.mean;
  report("Equivalent_nr_attributes", targetEntropy / mutuals.mean);
  report("Noise_signal_ratio", noise < NEGLIGIBLE ? 0 : noise / mutuals.mean);
}
