import type { RuleMetric } from "../contract.ts";

/** From the rows that have both sides, the premise and the consequence, and all the rows. */
export type Measure = (both: number, premise: number, consequence: number, rows: number) => number;

/**
 * None rises with `premise` or with `consequence`, which lets a search bound them. The order of the operations matters:
 * a rule and its reverse have the same lift but for rounding, and the rounding decides which of them Weka lists first.
 */
export const MEASURES: Readonly<Record<RuleMetric, Measure>> = {
  confidence: (both, premise) => both / premise,
  lift: (both, premise, consequence, rows) => both / premise / (consequence / rows),
  leverage: (both, premise, consequence, rows) => both / rows - (premise / rows) * (consequence / rows),
  conviction: (both, premise, consequence, rows) => (premise * (rows - consequence)) / rows / (premise - both + 1),
};
