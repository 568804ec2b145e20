// Intervals and sets of classes that hold the truth for a given share of new rows, if those are like the rows that the
// model was judged on (Vovk, Gammerman and Shafer 2005).
import { type Filter, type HeldOutErrors, MleeError, type Model, type Predictions } from "@mlee/core-data";
import { slotOf } from "@mlee/core-data/math";

/** For numbers, two bounds per row. For classes, the codes in each row's set, likeliest first. */
export type Coverage =
  { readonly lower: Float64Array; readonly upper: Float64Array } | { readonly sets: readonly (readonly number[])[] };

/** Errors often grow with the prediction, so each stretch of predictions has its own bounds. */
const MAX_STRETCHES = 10;
/** Of a stretch's rows, about so many lie outside the interval. */
const MIN_ROWS_OUTSIDE = 15;

/** The place, from 1, of the score below which a new one falls with a chance of at most `share`. */
function rankFor(share: number, count: number): number {
  return Math.floor(share * (count + 1) + 1e-9);
}

function intervalsBy({ scores, predicted = scores }: HeldOutErrors, miss: number): (given: Predictions) => Coverage {
  const order = Int32Array.from(scores.keys()).sort((a, b) => predicted[a] - predicted[b]);
  const wanted = Math.max(1, Math.min(MAX_STRETCHES, Math.floor((miss * order.length) / MIN_ROWS_OUTSIDE)));
  const size = Math.floor(order.length / wanted);
  // Equal predictions stay in one stretch.
  const ends: number[] = [];
  for (let end = size; end <= order.length - size; end++) {
    if (end - (ends.at(-1) ?? 0) >= size && predicted[order[end]] > predicted[order[end - 1]]) ends.push(end);
  }
  const highest = ends.map((end) => predicted[order[end - 1]]);
  const bounds = [...ends, order.length].map((end, at) => {
    const errors = Float64Array.from(order.subarray(ends[at - 1], end), (row) => scores[row]).sort();
    const rank = rankFor(miss / 2, errors.length);
    return [Math.min(0, errors[rank - 1]), Math.max(0, errors[errors.length - rank])];
  });
  return ({ values }) => {
    const [lower, upper] = [0, 1].map((side) => values.map((value) => value + bounds[slotOf(highest, value)][side]));
    return { lower, upper };
  };
}

/** The smallest sets that have the coverage (Sadinle, Lei and Wasserman 2019), but none without the predicted class. */
function setsBy({ scores }: HeldOutErrors, miss: number): (given: Predictions) => Coverage {
  const threshold = scores.toSorted()[rankFor(miss, scores.length) - 1];
  return ({ values, probabilities = values }) => {
    const codes = [...new Array(probabilities.length / values.length || 0).keys()];
    const sets = Array.from(values, (predicted, row) => {
      const own = probabilities.subarray(row * codes.length);
      return codes.filter((code) => own[code] >= threshold || code === predicted).sort((a, b) => own[b] - own[a]);
    });
    return { sets };
  };
}

/** A function from a model's predictions to what holds the truth with a chance of at least `level`, such as 0.9. */
export function coverageOf(
  model: Model,
  level: number,
  filters: readonly { readonly filter: Filter }[] = [],
): (predictions: Predictions) => Coverage {
  if (!(level > 0 && level < 1))
    throw new MleeError("usage", `an interval's level must lie between 0 and 1, got ${level}`);
  const errors = model.heldOutErrors();
  if (errors === undefined) {
    const problem = `intervals need the errors of held-out rows, which a model of ${model.learner.definition.name} does not keep`;
    throw new MleeError("usage", `${problem}; train one with the learner auto`);
  }
  const resampler = filters.find(({ filter }) => filter.learns && !filter.keepsRows)?.filter.definition.name;
  if (resampler !== undefined) {
    const problem = `intervals need held-out rows that are like new ones, and the filter ${resampler} has changed the rows`;
    throw new MleeError("usage", `${problem}; train the model without it`);
  }
  const [miss, { length }, sides] = [1 - level, errors.scores, errors.predicted ? 2 : 1];
  if (rankFor(miss / sides, length) < 1) {
    const problem = `the level ${level} needs ${Math.ceil(sides / miss - 1 - 1e-9)} held-out rows, and the model has ${length}`;
    throw new MleeError("usage", `${problem}; ask for a lower level, or train on more rows`);
  }
  return errors.predicted ? intervalsBy(errors, miss) : setsBy(errors, miss);
}
