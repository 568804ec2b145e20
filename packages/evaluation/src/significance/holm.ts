/**
 * Holm's adjusted p-values, in the order given. Rejecting wherever one is at most alpha keeps the chance of any false
 * rejection within alpha, however the tests depend on each other. A NaN stays so, and does not count as a test.
 */
export function holmAdjust(pValues: readonly number[]): number[] {
  const order = [...pValues.keys()].filter((at) => !Number.isNaN(pValues[at])).sort((a, b) => pValues[a] - pValues[b]);
  const adjusted = pValues.map(() => NaN);
  let highest = 0;
  for (const [place, at] of order.entries()) {
    highest = Math.max(highest, (order.length - place) * pValues[at]);
    adjusted[at] = Math.min(1, highest);
  }
  return adjusted;
}
