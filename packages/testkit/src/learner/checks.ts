import type { Learner } from "@mlee/core-data";
import { bindRules, type Check, type ConformanceOptions } from "../check.ts";
import { specRoundTrip } from "../common-rules.ts";
import { constantColumns, missingValues, negativeNumbers, oneClass, oneRow, unseenValues } from "./hard-data.ts";
import { awkwardNames, reorderedColumns, reorderedLabels, sparse, targetPosition, views } from "./layout.ts";
import { abort, learns, prints, probabilities, updateLearns } from "./learning.ts";
import { batchIndependent, inputIntact, predictPure, sameSeed, saveAndLoad, updatePure } from "./purity.ts";
import { weights } from "./weights.ts";

const RULES = {
  learns,
  probabilities,
  weights,
  prints,
  abort,
  specRoundTrip,
  sameSeed,
  inputIntact,
  saveAndLoad,
  predictPure,
  batchIndependent,
  targetPosition,
  reorderedColumns,
  reorderedLabels,
  awkwardNames,
  sparse,
  views,
  oneRow,
  oneClass,
  missingValues,
  unseenValues,
  constantColumns,
  negativeNumbers,
  updatePure,
  updateLearns,
};

/** The name of a check for learners. */
export type LearnerCheckName = keyof typeof RULES;

/** The checks that a learner's capabilities call for, as in `learnerChecks(knn({ k: 3 }))`. Nothing is run yet. */
export function learnerChecks(learner: Learner, options: ConformanceOptions<LearnerCheckName> = {}): Check[] {
  return bindRules<Learner>(RULES, learner, options);
}
