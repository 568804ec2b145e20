// How the numeric attributes go together, and with the target. A missing value stands at its attribute's mean.
import { centreClasses, classBlocks } from "./class-blocks";
import { CANONICAL, HOMOGENEITY, reportCanonical, reportHomogeneity } from "./discrimination";
import { Distribution, NEEDS_CLASSES, NEEDS_NUMBERS, NEEDS_NUMERIC_TARGET } from "./distributions";
import { inapplicable, report, reportPart } from "./host";
import { dot, factorise, productsOf, productsWith, scaled, solveForward } from "./matrices";
import { Summary } from "./summary";
import { Variable } from "./variable";

/** The cost grows with the square and the cube of this. */
const MAX_CORRELATED = 60;

const PAIRWISE = "Mean_abs_correlation Max_abs_correlation";
const WITH_TARGET = "Mean_abs_target_correlation Max_abs_target_correlation Multiple_correlation";

/** With mean 0 and length 1, so that products are correlations. */
function unitColumn(distribution: Distribution, rows: Int32Array): Float64Array {
  const variable = distribution.variable;
  return variable.spread(scaled(distribution.scores, 1 / sqrt(f64(variable.known))), rows, 0);
}

function reportPairwise(correlations: Float64Array[]): void {
  if (correlations.length < 2) {
    inapplicable(PAIRWISE, "fewer than two numeric attributes vary");
    return;
  }
  const sizes = new Summary();
  for (let row = 1; row < correlations.length; row++) {
    for (let column = 0; column < row; column++) sizes.add(abs(correlations[row][column]));
  }
  report("Mean_abs_correlation", sizes.mean);
  report("Max_abs_correlation", sizes.largest);
}

function reportWithTarget(correlations: Float64Array, factor: Float64Array[]): void {
  const sizes = new Summary();
  for (let at = 0; at < correlations.length; at++) sizes.add(abs(correlations[at]));
  const explained = solveForward(factor, correlations);
  report("Mean_abs_target_correlation", sizes.mean);
  report("Max_abs_target_correlation", sizes.largest);
  report("Multiple_correlation", min(1, sqrt(dot(explained, explained, 0, explained.length))));
}

/** `numericTarget` is null if the target is nominal. */
export function reportCorrelations(inputs: Distribution[], target: Variable, numericTarget: Distribution | null): void {
  if (inputs.length === 0) {
    inapplicable(`${PAIRWISE} ${WITH_TARGET} ${CANONICAL} ${HOMOGENEITY}`, NEEDS_NUMBERS);
    return;
  }
  const rows = target.rowsByRank(target.known);
  const columns: Float64Array[] = [];
  for (let at = 0; at < min(inputs.length, MAX_CORRELATED); at++) columns.push(unitColumn(inputs[at], rows));
  reportPart("correlations", columns.length, inputs.length);
  const correlations = productsOf(columns, 0, rows.length);
  const factor = factorise(correlations, 0);
  reportPairwise(correlations);
  if (numericTarget !== null) {
    reportWithTarget(productsWith(columns, unitColumn(numericTarget, rows)), factor);
    inapplicable(`${CANONICAL} ${HOMOGENEITY}`, NEEDS_CLASSES);
    return;
  }
  inapplicable(WITH_TARGET, NEEDS_NUMERIC_TARGET);
  const blocks = classBlocks(target, rows);
  const means = centreClasses(columns, blocks);
  const independent: Float64Array[] = [];
  for (let at = 0; at < columns.length; at++) if (factor[at][at] > 0) independent.push(columns[at]);
  reportCanonical(means, blocks, factor, min(blocks.length - 1, independent.length));
  reportHomogeneity(independent, blocks);
}
