import { weightedAuc } from "./areas.ts";
import { classMeasures, emptyClassTally, tallyClasses } from "./class-tally.ts";
import { emptyNumberTally, numberMeasures, tallyNumbers } from "./number-tally.ts";
import { checkScored, probabilitiesOf, type Scored } from "./scored.ts";

/** Every measure of the task, by name and in the order of `measures`. NaN where one is undefined. */
export function computeMeasures(scored: Scored): Record<string, number> {
  checkScored(scored);
  if (scored.classCount === 0) return numberMeasures(tallyNumbers(emptyNumberTally(), scored));
  const complete = { ...scored, probabilities: probabilitiesOf(scored) };
  const tally = tallyClasses(emptyClassTally(scored.classCount), complete);
  return classMeasures(tally, weightedAuc(complete, tally.actual));
}
