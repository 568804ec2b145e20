// The gamma function and its kin. A library for them would cost every run more start-up time than all filters together.

/** ln Γ(x) for x > 0, by Stirling's series once the recurrence has raised x to 15. */
export function logGamma(x: number): number {
  let raised = x;
  let product = 1;
  while (raised < 15) product *= raised++;
  const inverse = 1 / raised ** 2;
  const series = (1 / 12 - inverse * (1 / 360 - inverse * (1 / 1260 - inverse * (1 / 1680 - inverse / 1188)))) / raised;
  return (raised - 0.5) * Math.log(raised) - raised + Math.log(2 * Math.PI) / 2 + series - Math.log(product);
}

const TOLERANCE = 1e-15;

/** ln of the chance that a chi-squared variable exceeds `statistic` (Abramowitz and Stegun, 6.5.29 and 6.5.31). */
export function logChiSquaredTail(statistic: number, freedom: number): number {
  if (!(statistic > 0 && freedom > 0)) return 0;
  if (statistic === Infinity) return -Infinity;
  const [shape, x] = [freedom / 2, statistic / 2];
  const logFactor = shape * Math.log(x) - x - logGamma(shape);
  if (x < shape + 1) {
    let sum = 0;
    for (let n = 1, term = 1 / shape; term > sum * TOLERANCE; term *= x / (shape + n++)) sum += term;
    return Math.log1p(-sum * Math.exp(logFactor));
  }
  // The continued fraction, from a depth at which it has converged back to its head.
  let tail = 0;
  for (let n = Math.ceil(10 + 100 / x + 4 * Math.sqrt(shape)); n >= 1; n--) {
    tail = (n * (n - shape)) / (x + 2 * n + 1 - shape - tail);
  }
  return logFactor - Math.log(x + 1 - shape - tail);
}
