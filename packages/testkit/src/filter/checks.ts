import type { Filter } from "@mlee/core-data";
import { bindRules, type Check, type ConformanceOptions } from "../check.ts";
import { specRoundTrip } from "../common-rules.ts";
import { keepsRows, keepsTarget, learnsNothing, streams } from "./nature.ts";
import { applyPure, batchIndependent, inputIntact, sameSeed, saveAndLoad, testTargets } from "./purity.ts";
import {
  abort,
  keepsTestRows,
  missingValues,
  noTarget,
  oneRow,
  sparse,
  targetPosition,
  unseenValues,
  views,
  wellFormed,
} from "./tables.ts";

const RULES = {
  wellFormed,
  keepsTestRows,
  testTargets,
  applyPure,
  batchIndependent,
  streams,
  learnsNothing,
  keepsRows,
  keepsTarget,
  abort,
  specRoundTrip,
  sameSeed,
  inputIntact,
  saveAndLoad,
  targetPosition,
  noTarget,
  sparse,
  views,
  oneRow,
  missingValues,
  unseenValues,
};

/** The name of a check for filters. */
export type FilterCheckName = keyof typeof RULES;

/** The checks that a filter's capabilities call for, as in `filterChecks(normalise())`. Nothing is run yet. */
export function filterChecks(filter: Filter, options: ConformanceOptions<FilterCheckName> = {}): Check[] {
  return bindRules<Filter>(RULES, filter, options);
}
