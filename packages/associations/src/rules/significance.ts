/** Whether a rule's sides are dependent, from the same counts as a `Measure`. */
export type DependenceTest = (both: number, premise: number, consequence: number, rows: number) => boolean;

/** Beyond this the tail is below 1e-16. */
const CERTAIN = 70;

/** The chance of a larger chi-squared with one degree of freedom (Abramowitz and Stegun, 26.2.11). */
export function chiSquaredTail(statistic: number): number {
  if (statistic > CERTAIN) return 0;
  let sum = 0;
  for (let term = Math.sqrt(statistic), odd = 3; sum + term > sum; odd += 2) {
    sum += term;
    term *= statistic / odd;
  }
  return 1 - Math.sqrt(2 / Math.PI) * Math.exp(-statistic / 2) * sum;
}

/** Pearson's test of the two-by-two table, without Yates's correction. */
export function significanceTest(level: number | "none"): DependenceTest {
  if (level === "none") return () => true;
  return (both, premise, consequence, rows) => {
    const margins = premise * (rows - premise) * consequence * (rows - consequence);
    const statistic = margins === 0 ? 0 : (rows * (both * rows - premise * consequence) ** 2) / margins;
    return chiSquaredTail(statistic) <= level;
  };
}
