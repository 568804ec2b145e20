import { weightedAuc } from "./areas.ts";
import { classMeasures, emptyClassTally, tallyClasses } from "./class-tally.ts";
import { emptyNumberTally, numberMeasures, tallyNumbers } from "./number-tally.ts";
import { checkScored, commonClassCount, poolScored, probabilitiesOf, type Scored } from "./scored.ts";

/**
 * Every measure of the task, by name and in the order of `measures`. NaN where one is undefined.
 * Several parts, such as folds, count as one.
 */
export function computeMeasures(scored: Scored | readonly Scored[]): Record<string, number> {
  const parts = "actual" in scored ? [scored] : scored;
  const classCount = commonClassCount(parts);
  parts.forEach(checkScored);
  if (classCount === 0) return numberMeasures(tallyNumbers(emptyNumberTally(), poolScored(parts)));
  // These are not pooled, which would copy every probability.
  const complete = parts.map((part) => ({ ...part, probabilities: probabilitiesOf(part) }));
  const tally = complete.reduce(tallyClasses, emptyClassTally(classCount));
  return classMeasures(tally, weightedAuc(complete, tally.actual));
}
