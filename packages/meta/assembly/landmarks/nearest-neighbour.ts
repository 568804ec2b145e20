// 1-NN by Euclidean distance, with numbers scaled to their range. Labels that differ are 1 apart.
import { scaled } from "../matrices";
import { Problem } from "./problem";

/**
 * Numbers span 1 and labels are whole numbers, so one rule serves both: a difference counts up to 1.
 * A missing number stands at the mean, and a missing label is a label of its own.
 */
function coordinatesOf(problem: Problem, rows: Int32Array): Float64Array[] {
  const axes: Float64Array[] = [];
  for (let at = 0; at < problem.inputs.length; at++) {
    const variable = problem.inputs[at];
    if (variable.isNominal) axes.push(variable.spread(variable.distinct, rows, -1));
  }
  for (let at = 0; at < problem.numbers.length; at++) {
    const scores = problem.numbers[at].scores;
    axes.push(
      problem.numbers[at].variable.spread(scaled(scores, 1 / (scores[scores.length - 1] - scores[0])), rows, 0),
    );
  }
  return axes;
}

function addSquaredGaps(distances: Float64Array, coordinates: Float64Array, query: f64): void {
  const paired = distances.length & ~1;
  for (let at = 0; at < paired; at += 2) {
    const gaps = f64x2.sub(v128.load(coordinates.dataStart + 8 * at), f64x2.splat(query));
    const squares = f64x2.pmin(f64x2.mul(gaps, gaps), f64x2.splat(1));
    v128.store(distances.dataStart + 8 * at, f64x2.add(v128.load(distances.dataStart + 8 * at), squares));
  }
  if (paired < distances.length) {
    const gap = coordinates[paired] - query;
    distances[paired] += min(gap * gap, 1);
  }
}

/** For each row of one fold, the nearest row of the other so far. */
class Nearest {
  distances: Float64Array;
  rows: Int32Array;

  constructor(size: i32) {
    this.distances = new Float64Array(size).fill(Infinity);
    this.rows = new Int32Array(size);
  }

  /** Of equally near rows the first of the sample wins, which is a random one. */
  offer(at: i32, row: i32, distance: f64): void {
    if (distance > this.distances[at] || (distance === this.distances[at] && row > this.rows[at])) return;
    this.distances[at] = distance;
    this.rows[at] = row;
  }

  answers(problem: Problem): Float64Array {
    const answers = new Float64Array(this.rows.length);
    for (let at = 0; at < answers.length; at++) answers[at] = problem.answers[this.rows[at]];
    return answers;
  }
}

/** The error over both folds, which share their distances. */
export function nearestNeighbourError(problem: Problem): f64 {
  const first = problem.halves[0];
  const second = problem.halves[1];
  const queries = coordinatesOf(problem, first);
  const axes = coordinatesOf(problem, second);
  const forFirst = new Nearest(first.length);
  const forSecond = new Nearest(second.length);
  const distances = new Float64Array(second.length);
  for (let query = 0; query < first.length; query++) {
    distances.fill(0);
    for (let axis = 0; axis < axes.length; axis++) addSquaredGaps(distances, axes[axis], queries[axis][query]);
    for (let at = 0; at < second.length; at++) {
      forFirst.offer(query, second[at], distances[at]);
      forSecond.offer(at, first[query], distances[at]);
    }
  }
  return problem.errorOf(forFirst.answers(problem), first) + problem.errorOf(forSecond.answers(problem), second);
}
