import { Distribution } from "../distributions";
import { Variable } from "../variable";

const MAX_ROWS = 600;

function everyOther(rows: Int32Array, first: i32): Int32Array {
  const half = new Int32Array((rows.length - first + 1) / 2);
  for (let at = 0; at < half.length; at++) half[at] = rows[first + 2 * at];
  return half;
}

/** What the landmarks learn from: the first rows of the sample. */
export class Problem {
  /** Those that vary. */
  inputs: Variable[];
  /** The numeric ones among them, in the same order. */
  numbers: Distribution[];
  target: Variable;
  /** Per row, the rank of its class, or its standardised number. */
  answers: Float64Array;
  /** Every row, by rising target. */
  rows: Int32Array;
  /** The two folds. Each has every other one of `rows`, so they are stratified, and sorted too. */
  halves: Int32Array[];
  /** A count per class, 0 between calls. */
  private votes: Int32Array;

  constructor(inputs: Variable[], numbers: Distribution[], target: Variable, numericTarget: Distribution | null) {
    const rows = target.rowsByRank(min(target.known, MAX_ROWS));
    const answers = new Float64Array(rows.length);
    for (let row = 0; row < rows.length; row++) {
      answers[row] = numericTarget === null ? f64(target.ranks[row]) : numericTarget.scores[target.ranks[row]];
    }
    this.inputs = inputs;
    this.numbers = numbers;
    this.target = target;
    this.answers = answers;
    this.rows = rows;
    this.halves = [everyOther(rows, 0), everyOther(rows, 1)];
    this.votes = new Int32Array(target.distinct.length);
  }

  /** The most frequent class (the first, if several are), or the mean, of `rows[start]` to before `rows[end]`. */
  constantAnswer(rows: Int32Array, start: i32, end: i32): f64 {
    const votes = this.votes;
    let sum = 0.0;
    let best = 0;
    for (let at = start; at < end; at++) {
      const rank = this.target.ranks[rows[at]];
      sum += this.answers[rows[at]];
      votes[rank] += 1;
      if (votes[rank] > votes[best] || (votes[rank] === votes[best] && rank < best)) best = rank;
    }
    votes.fill(0);
    return this.target.isNominal ? f64(best) : sum / f64(end - start);
  }

  /** What these answers for `rows` add to the error rate, or to the mean squared error over the target's variance. */
  errorOf(predicted: Float64Array, rows: Int32Array): f64 {
    let loss = 0.0;
    for (let at = 0; at < rows.length; at++) {
      const miss = predicted[at] - this.answers[rows[at]];
      loss += this.target.isNominal ? f64(miss !== 0) : miss * miss;
    }
    return loss / f64(this.rows.length);
  }
}
