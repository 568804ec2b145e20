// Linear discriminant analysis and least squares.
import { centreClasses, classBlocks } from "../class-blocks";
import { addMultiple, centre, dot, factorise, productsOf, productsWith, scaled, solve } from "../matrices";
import { ClassScores } from "./class-scores";
import { Design } from "./design";
import { Problem } from "./problem";

/** Added to each variance. It keeps a model of more columns than rows from being wild. */
const RIDGE = 0.01;

function combine(sums: Float64Array, columns: Float64Array[], weights: Float64Array, constant: f64): Float64Array {
  sums.fill(constant);
  for (let at = 0; at < columns.length; at++) addMultiple(sums, columns[at], weights[at]);
  return sums;
}

export function linearDiscriminant(
  problem: Problem,
  design: Design,
  train: Int32Array,
  test: Int32Array,
): Float64Array {
  const columns = design.columnsOf(train);
  const blocks = classBlocks(problem.target, train);
  const means = centreClasses(columns, blocks);
  const freedom = f64(max(1, train.length - blocks.length));
  const factor = factorise(productsOf(columns, 0, train.length), RIDGE * freedom);
  const tested = design.columnsOf(test);
  const classes = new ClassScores(test.length);
  for (let at = 0; at < blocks.length; at++) {
    const weights = scaled(solve(factor, means[at]), freedom);
    const constant = Math.log(blocks[at].size) - dot(weights, means[at], 0, weights.length) / 2;
    combine(classes.scores, tested, weights, constant);
    classes.offer(blocks[at].rank);
  }
  return classes.predicted;
}

export function linearRegression(problem: Problem, design: Design, train: Int32Array, test: Int32Array): Float64Array {
  const columns = design.columnsOf(train);
  const means = centre(columns, 0, train.length);
  const wanted = new Float64Array(train.length);
  for (let at = 0; at < train.length; at++) wanted[at] = problem.answers[train[at]];
  const factor = factorise(productsOf(columns, 0, train.length), RIDGE * f64(train.length));
  const weights = solve(factor, productsWith(columns, wanted));
  const constant = problem.constantAnswer(train, 0, train.length) - dot(weights, means, 0, weights.length);
  return combine(new Float64Array(test.length), design.columnsOf(test), weights, constant);
}
