import { normalBelow } from "@mlee/core-data/math";

/** Whether a rule's sides are dependent, from the same counts as a `Measure`. */
export type DependenceTest = (both: number, premise: number, consequence: number, rows: number) => boolean;

/** Pearson's test of the two-by-two table, without Yates's correction. */
export function significanceTest(level: number | "none"): DependenceTest {
  if (level === "none") return () => true;
  return (both, premise, consequence, rows) => {
    const margins = premise * (rows - premise) * consequence * (rows - consequence);
    const statistic = margins === 0 ? 0 : (rows * (both * rows - premise * consequence) ** 2) / margins;
    // With one degree of freedom, chi-squared is the square of a standard normal variable.
    return 2 * normalBelow(-Math.sqrt(statistic)) <= level;
  };
}
