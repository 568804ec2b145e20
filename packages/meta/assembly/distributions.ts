// The shape of each numeric variable on its own.
import { inapplicable, report, reportAttribute } from "./host";
import { Summary } from "./summary";
import { Variable } from "./variable";

export const NEEDS_CLASSES = "the target is numeric";
export const NEEDS_NUMERIC_TARGET = "the target is nominal";
export const NEEDS_NUMBERS = "no numeric attribute varies";

const FENCE = 1.5;

/** Interpolated between the two nearest values. */
function quantileOf(variable: Variable, share: f64): f64 {
  const distinct = variable.distinct;
  const place = share * f64(variable.known - 1);
  const whole = i32(place);
  let rank = 0;
  let passed = variable.counts[0];
  while (passed <= whole) passed += variable.counts[++rank];
  const isBetween = place > f64(whole) && passed === whole + 1;
  return isBetween ? distinct[rank] + (place - f64(whole)) * (distinct[rank + 1] - distinct[rank]) : distinct[rank];
}

/** The values outside Tukey's fences. */
function countOutliers(variable: Variable): i32 {
  const lower = quantileOf(variable, 0.25);
  const upper = quantileOf(variable, 0.75);
  const reach = FENCE * (upper - lower);
  let outliers = 0;
  for (let rank = 0; rank < variable.distinct.length; rank++) {
    const value = variable.distinct[rank];
    if (value < lower - reach || value > upper + reach) outliers += variable.counts[rank];
  }
  return outliers;
}

/** Of a numeric variable with at least two values. Moments divide by n, not by n - 1. */
export class Distribution {
  variable: Variable;
  /** The distinct values, less the mean and over the deviation. */
  scores: Float64Array;
  mean: f64 = 0;
  deviation: f64 = 0;
  skewness: f64 = 0;
  /** In excess of the normal distribution's. */
  kurtosis: f64 = 0;

  constructor(variable: Variable) {
    const distinct = variable.distinct;
    const scores = new Float64Array(distinct.length);
    this.variable = variable;
    this.scores = scores;
    // A power of two near the largest value. Dividing by it is exact, and no fourth power then overflows or vanishes.
    const largest = max(abs(distinct[0]), abs(distinct[distinct.length - 1]));
    const unit = Math.scalbn(1, i32(Math.log2(largest)) - i32(largest > 2));
    const known = f64(variable.known);
    let sum = 0.0;
    for (let rank = 0; rank < scores.length; rank++) sum += (distinct[rank] / unit) * f64(variable.counts[rank]);
    let second = 0.0;
    let third = 0.0;
    let fourth = 0.0;
    for (let rank = 0; rank < scores.length; rank++) {
      const offset = distinct[rank] / unit - sum / known;
      const square = (offset * offset * f64(variable.counts[rank])) / known;
      scores[rank] = offset;
      second += square;
      third += square * offset;
      fourth += square * offset * offset;
    }
    for (let rank = 0; rank < scores.length; rank++) scores[rank] /= sqrt(second);
    this.mean = (sum / known) * unit;
    this.deviation = sqrt(second) * unit;
    this.skewness = third / (second * sqrt(second));
    this.kurtosis = fourth / (second * second) - 3;
  }
}

export function reportDistributions(inputs: Distribution[]): void {
  if (inputs.length === 0) {
    inapplicable("Mean_abs_skewness Mean_kurtosis Nr_attributes_with_outliers Outlier_share", NEEDS_NUMBERS);
    return;
  }
  const skewness = new Summary();
  const kurtosis = new Summary();
  const outlierShare = new Summary();
  let withOutliers = 0;
  for (let at = 0; at < inputs.length; at++) {
    const variable = inputs[at].variable;
    const outliers = countOutliers(variable);
    reportAttribute("skewness", variable.input, inputs[at].skewness);
    reportAttribute("kurtosis", variable.input, inputs[at].kurtosis);
    reportAttribute("outliers", variable.input, outliers);
    skewness.add(abs(inputs[at].skewness));
    kurtosis.add(inputs[at].kurtosis);
    outlierShare.add(f64(outliers) / f64(variable.known));
    if (outliers > 0) withOutliers++;
  }
  report("Mean_abs_skewness", skewness.mean);
  report("Mean_kurtosis", kurtosis.mean);
  report("Nr_attributes_with_outliers", withOutliers);
  report("Outlier_share", outlierShare.mean);
}

/** `target` is null if it is nominal. */
export function reportTarget(target: Distribution | null): void {
  if (target === null) {
    inapplicable("Target_mean Target_sd Target_skewness Target_kurtosis Target_outlier_share", NEEDS_NUMERIC_TARGET);
    return;
  }
  report("Target_mean", target.mean);
  report("Target_sd", target.deviation);
  report("Target_skewness", target.skewness);
  report("Target_kurtosis", target.kurtosis);
  report("Target_outlier_share", f64(countOutliers(target.variable)) / f64(target.variable.known));
}
