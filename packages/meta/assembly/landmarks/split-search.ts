// The best binary test on one attribute: by information gain for classes, and by squared error for numbers.
import { entropyTerms } from "../summary";
import { Variable } from "../variable";
import { Problem } from "./problem";

const MIN_LEAF = 2;
/** Gains that differ by less are equal but for rounding, and the first test wins. */
const SAME_GAIN = 1e-9;

/** A nominal value passes if it is the operand, and a number if it is at most that. A missing value fails. */
export class Test {
  variable: Variable;
  operand: f64;
  gain: f64;

  constructor(variable: Variable, operand: f64, gain: f64) {
    this.variable = variable;
    this.operand = operand;
    this.gain = gain;
  }

  passes(row: i32): bool {
    const rank = this.variable.ranks[row];
    if (rank < 0) return false;
    const value = this.variable.distinct[rank];
    return this.variable.isNominal ? value === this.operand : value <= this.operand;
  }
}

/** The operand that lets the row at this place pass, but not the next. Only a nominal test may end at the last place. */
function operandOf(variable: Variable, order: Int32Array, place: i32): f64 {
  const value = variable.distinct[variable.ranks[order[place]]];
  const nextRank = variable.isNominal ? -1 : variable.ranks[order[place + 1]];
  if (nextRank < 0) return value;
  const middle = value / 2 + variable.distinct[nextRank] / 2;
  // Between neighbouring floating-point numbers, the middle is rounded to one of them or past it.
  return middle > value && middle < variable.distinct[nextRank] ? middle : value;
}

/** Searches the tests of one node after another. Moving a row to the passing side takes constant time. */
export class SplitSearch {
  problem: Problem;
  terms: Float64Array;
  /** By class, the node's rows, and those on the passing side, which are 0 between searches. */
  all: Int32Array;
  passing: Int32Array;
  /** The sum of the node's numbers. */
  total: f64 = 0;

  constructor(problem: Problem) {
    this.problem = problem;
    this.terms = entropyTerms(problem.rows.length);
    this.all = new Int32Array(problem.target.distinct.length);
    this.passing = new Int32Array(problem.target.distinct.length);
  }

  /** Starts on the node of `rows[start]` to before `rows[end]`. False if no test could improve on it. */
  enter(rows: Int32Array, start: i32, end: i32): bool {
    const ranks = this.problem.target.ranks;
    this.all.fill(0);
    this.total = 0;
    for (let at = start; at < end; at++) {
      this.all[ranks[rows[at]]] += 1;
      this.total += this.problem.answers[rows[at]];
    }
    return this.all[ranks[rows[start]]] < end - start && end - start >= 2 * MIN_LEAF;
  }

  private clearPassing(order: Int32Array, start: i32, end: i32): void {
    const classes = this.problem.target.ranks;
    for (let at = start; at < end; at++) this.passing[classes[order[at]]] = 0;
  }

  /** `order` has the node's rows by rising rank. null if no test gains more than `toBeat`. */
  bestTest(variable: Variable, order: Int32Array, start: i32, end: i32, toBeat: f64): Test | null {
    const ranks = variable.ranks;
    const classes = this.problem.target.ranks;
    const hasClasses = this.problem.target.isNominal;
    const terms = this.terms;
    const size = end - start;
    let bestGain = toBeat;
    let bestPlace = -1;
    // For classes, how the sum of the terms of both sides' counts has changed; else the sum of the passing numbers.
    let sum = 0.0;
    let count = 0;
    for (let at = start; at < end && ranks[order[at]] >= 0; at++) {
      const row = order[at];
      if (hasClasses) {
        const left = this.passing[classes[row]];
        const right = this.all[classes[row]] - left;
        this.passing[classes[row]] = left + 1;
        sum += terms[left + 1] - terms[left] + terms[right - 1] - terms[right];
      } else sum += this.problem.answers[row];
      count++;
      if (at + 1 < end && ranks[order[at + 1]] === ranks[row]) continue;
      const rest = size - count;
      if (count >= MIN_LEAF && rest >= MIN_LEAF) {
        const excess = sum * f64(size) - this.total * f64(count);
        const gain = hasClasses
          ? sum + terms[size] - terms[count] - terms[rest]
          : (excess * excess) / (f64(size) * f64(count * rest));
        if (gain > bestGain + SAME_GAIN) {
          bestGain = gain;
          bestPlace = at;
        }
      }
      if (variable.isNominal) {
        this.clearPassing(order, at + 1 - count, at + 1);
        sum = 0;
        count = 0;
      }
    }
    if (hasClasses && count > 0) this.clearPassing(order, start, end);
    if (bestPlace < 0) return null;
    return new Test(variable, operandOf(variable, order, bestPlace), bestGain);
  }
}
