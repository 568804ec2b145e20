// Normal densities for numbers, and Laplace's correction for labels. A missing value is passed over.
import { ClassBlock, classBlocks } from "../class-blocks";
import { Variable } from "../variable";
import { ClassScores } from "./class-scores";
import { Problem } from "./problem";

/** Added to each class's variance, as a share of the attribute's, so that a constant has a density. */
const EXTRA_VARIANCE = 1e-3;

class NaiveBayes {
  train: Int32Array;
  test: Int32Array;
  /** Of whole numbers up to twice the rows. */
  logarithms: Float64Array;
  /** Room for a count per label. */
  counts: Int32Array;

  constructor(train: Int32Array, test: Int32Array, sampleRows: i32) {
    const logarithms = new Float64Array(2 * sampleRows + 1);
    for (let count = 2; count < logarithms.length; count++) logarithms[count] = Math.log(count);
    this.train = train;
    this.test = test;
    this.logarithms = logarithms;
    this.counts = new Int32Array(sampleRows);
  }

  addLabelScores(scores: Float64Array, variable: Variable, block: ClassBlock): void {
    const ranks = variable.ranks;
    const counts = this.counts.fill(0, 0, variable.distinct.length);
    let total = variable.distinct.length;
    for (let at = block.start; at < block.end; at++) {
      if (ranks[this.train[at]] < 0) continue;
      counts[ranks[this.train[at]]] += 1;
      total++;
    }
    for (let at = 0; at < scores.length; at++) {
      const rank = ranks[this.test[at]];
      if (rank >= 0) scores[at] += this.logarithms[counts[rank] + 1] - this.logarithms[total];
    }
  }

  /** `values` are standardised, by rank. A class that has none gets the distribution of all classes. */
  addNumberScores(scores: Float64Array, ranks: Int32Array, values: Float64Array, block: ClassBlock): void {
    let count = 0.0;
    let sum = 0.0;
    let squares = 0.0;
    for (let at = block.start; at < block.end; at++) {
      const rank = ranks[this.train[at]];
      if (rank < 0) continue;
      count += 1;
      sum += values[rank];
      squares += values[rank] * values[rank];
    }
    const mean = count === 0 ? 0 : sum / count;
    const variance = (count === 0 ? 1 : squares / count - mean * mean) + EXTRA_VARIANCE;
    const logVariance = Math.log(variance);
    for (let at = 0; at < scores.length; at++) {
      const rank = ranks[this.test[at]];
      if (rank < 0) continue;
      const offset = values[rank] - mean;
      scores[at] -= ((offset * offset) / variance + logVariance) / 2;
    }
  }
}

export function naiveBayes(problem: Problem, train: Int32Array, test: Int32Array): Float64Array {
  const model = new NaiveBayes(train, test, problem.target.known);
  const blocks = classBlocks(problem.target, train);
  const classes = new ClassScores(test.length);
  for (let index = 0; index < blocks.length; index++) {
    const block = blocks[index];
    const scores = classes.scores.fill(Math.log(block.size));
    for (let at = 0; at < problem.inputs.length; at++) {
      if (problem.inputs[at].isNominal) model.addLabelScores(scores, problem.inputs[at], block);
    }
    for (let at = 0; at < problem.numbers.length; at++) {
      model.addNumberScores(scores, problem.numbers[at].variable.ranks, problem.numbers[at].scores, block);
    }
    classes.offer(block.rank);
  }
  return classes.predicted;
}
