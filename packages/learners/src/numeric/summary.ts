/** The weighted figures of a column's known values. All are 0 if there is none. */
export interface Summary {
  readonly mean: number;
  /** The root of the mean squared distance from the mean. Exactly 0 for a constant column. */
  readonly deviation: number;
  readonly min: number;
  readonly max: number;
  /** The weight of the known values. */
  readonly weight: number;
}

/** `figures` are the minimum, maximum and weight so far, and room for the weighted sum. */
function addValues(values: Float64Array, weights: Float64Array, figures: Float64Array): void {
  let min = figures[0];
  let max = figures[1];
  let weight = figures[2];
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!Number.isFinite(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
    weight += weights[i];
    total += weights[i] * value;
  }
  figures.set([min, max, weight, total]);
}

function squaresOf(values: Float64Array, weights: Float64Array, mean: number, unit: number): number {
  let squares = 0;
  for (let i = 0; i < values.length; i++) {
    const distance = (values[i] - mean) * unit;
    if (Number.isFinite(distance)) squares += weights[i] * distance * distance;
  }
  return squares;
}

/** Values that are missing or infinite are passed over. `zeroWeight` is that of further values, all 0. */
export function summarise(values: Float64Array, weights: Float64Array, zeroWeight = 0): Summary {
  const figures =
    zeroWeight > 0 ? Float64Array.of(0, 0, zeroWeight, 0) : Float64Array.of(Infinity, -Infinity, zeroWeight, 0);
  addValues(values, weights, figures);
  const [min, max, weight, total] = figures;
  if (weight === 0) return { mean: 0, deviation: 0, min: 0, max: 0, weight };
  if (min === max) return { mean: min, deviation: 0, min, max, weight };
  const mean = Math.min(max, Math.max(min, total / weight));
  // In units of the range, squares neither overflow nor vanish.
  const unit = 1 / (max - min);
  const squares = squaresOf(values, weights, mean, unit) + (zeroWeight > 0 ? zeroWeight * (mean * unit) ** 2 : 0);
  const deviation = Math.sqrt(squares / weight) / unit;
  return { mean, deviation: Number.isFinite(deviation) ? deviation : 0, min, max, weight };
}

/** The sample standard deviation over the population one, when weights count rows. */
export function sampleCorrection(weight: number): number {
  return weight >= 2 ? Math.sqrt(weight / (weight - 1)) : 1;
}
