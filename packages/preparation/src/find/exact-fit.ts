// Finding a few terms of which a response is a linear function, but for rounding.
import { addScaled, dot } from "@mlee/core-data/math";

/** A value for each row, and the variance that rounding has given it. */
export interface Term {
  readonly values: Float64Array;
  readonly noise: Float64Array;
}

/** Positions among the terms, each with its coefficient. */
export type ExactFit = readonly { readonly term: number; readonly coefficient: number }[];

/** However coarse the rounding, a fit that leaves more of the variance is not exact. */
const MAX_UNEXPLAINED = 4e-4;
/** Multiplications that one search may spend. */
const BUDGET = 2e7;
const MIN_STEPS = 4;
const MAX_STEPS = 40;

/** Takes from `vector` its part along `unit`, and returns that part's length. */
function removeAlong(vector: Float64Array, unit: Float64Array): number {
  const length = dot(vector, unit);
  addScaled(vector, -length, unit);
  return length;
}

function normalised(vector: Float64Array): Float64Array {
  const length = Math.sqrt(dot(vector, vector));
  return vector.map((value) => value / length);
}

/** Forward selection by Gram-Schmidt, which stops at the first exact fit. Rows count by `scales`. */
function selectTerms(
  response: Term,
  terms: readonly Term[],
  candidates: readonly number[],
  scales: Float64Array,
  steps: number,
): ExactFit | undefined {
  const constant = normalised(scales);
  const centred = ({ values }: Term): Float64Array => {
    const scaled = new Float64Array(values.length);
    for (let row = 0; row < scaled.length; row++) scaled[row] = values[row] * scales[row];
    removeAlong(scaled, constant);
    return scaled;
  };
  const weights = scales.map((scale) => scale * scale);
  const residual = centred(response);
  const total = dot(residual, residual);
  const open = candidates.map((term) => {
    const rest = centred(terms[term]);
    return { term, rest, floor: 1e-14 * dot(rest, rest), parts: [] as number[] };
  });
  const chosen: { term: number; parts: number[]; gain: number }[] = [];
  while (chosen.length < steps) {
    let [best, bestGain] = [-1, 0];
    for (const [at, { rest, floor }] of open.entries()) {
      const size = dot(rest, rest);
      const gain = size > floor ? dot(rest, residual) ** 2 / size : 0;
      if (gain > bestGain) [best, bestGain] = [at, gain];
    }
    if (best < 0) return undefined;
    const unit = normalised(open[best].rest);
    for (const { rest, parts } of open) parts.push(removeAlong(rest, unit));
    chosen.push({ ...open.splice(best, 1)[0], gain: removeAlong(residual, unit) });
    const left = dot(residual, residual);
    if (left > MAX_UNEXPLAINED * total) continue;
    const coefficients = chosen.map(({ gain }) => gain);
    for (let at = chosen.length - 1; at >= 0; at--) {
      coefficients[at] /= chosen[at].parts[at];
      for (let before = 0; before < at; before++) coefficients[before] -= coefficients[at] * chosen[at].parts[before];
    }
    const fit = chosen.map(({ term }, at) => ({ term, coefficient: coefficients[at] }));
    const rounding = fit.reduce(
      (sum, { term, coefficient }) => sum + coefficient ** 2 * dot(terms[term].noise, weights),
      dot(response.noise, weights),
    );
    if (left <= 2 * rounding + 1e-13 * total) return fit;
  }
  return undefined;
}

/** An exact fit that needs each of its terms, if there is one. The rows must be several times as many as its terms. */
export function exactFit(response: Term, terms: readonly Term[], scales: Float64Array): ExactFit | undefined {
  const rowCount = scales.length;
  const affordable = Math.max(MIN_STEPS, BUDGET / (4 * rowCount * terms.length));
  const steps = Math.min(MAX_STEPS, affordable, rowCount / 5);
  let fit = selectTerms(response, terms, [...terms.keys()], scales, steps);
  for (const { term } of fit ?? []) {
    const others = (fit ?? []).map((part) => part.term).filter((other) => other !== term);
    fit = selectTerms(response, terms, others, scales, others.length) ?? fit;
  }
  return fit;
}
