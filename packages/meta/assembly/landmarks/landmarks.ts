// How well a few quick learners do in 2-fold cross-validation (Pfahringer, Bensusan and Giraud-Carrier, 2000).
// They are not those of @mlee/learners, which in a new process take longer to warm up than a small run takes.
import { NEEDS_CLASSES, NEEDS_NUMERIC_TARGET } from "../distributions";
import { inapplicable, report, reportPart } from "../host";
import { Design } from "./design";
import { linearDiscriminant, linearRegression } from "./linear";
import { naiveBayes } from "./naive-bayes";
import { nearestNeighbourError } from "./nearest-neighbour";
import { Problem } from "./problem";
import { Test } from "./split-search";
import { Grower } from "./tree";
import { reportShape } from "./tree-shape";

/** The test with the most gain if `sign` is 1, and with the least if it is -1. */
function extremeTest(tests: Array<Test | null>, sign: f64): Test | null {
  let extreme: Test | null = null;
  for (let at = 0; at < tests.length; at++) {
    const test = tests[at];
    if (test !== null && (extreme === null || sign * test.gain > sign * extreme.gain)) extreme = test;
  }
  return extreme;
}

/** The errors of one fold's trees, in the order of `TREE_LANDMARKS`. */
function treeErrors(problem: Problem, train: Int32Array, test: Int32Array, draw: f64): f64[] {
  const grower = new Grower(problem, train);
  const tests = grower.tests();
  return [
    problem.errorOf(grower.node(null).predict(test), test),
    problem.errorOf(grower.node(extremeTest(tests, 1)).predict(test), test),
    problem.errorOf(grower.node(extremeTest(tests, -1)).predict(test), test),
    problem.errorOf(grower.node(tests[i32(draw * f64(tests.length))]).predict(test), test),
    problem.errorOf(grower.tree().predict(test), test),
  ];
}

const TREE_LANDMARKS: StaticArray<string> = [
  "Landmark_default",
  "Landmark_best_node",
  "Landmark_worst_node",
  "Landmark_random_node",
  "Landmark_tree",
];

export function reportLandmarks(problem: Problem, firstDraw: f64, secondDraw: f64): void {
  const first = problem.halves[0];
  const second = problem.halves[1];
  reportPart("landmarks", problem.rows.length, problem.target.known);
  reportShape(new Grower(problem, problem.rows).tree(), problem);
  const forward = treeErrors(problem, first, second, firstDraw);
  const backward = treeErrors(problem, second, first, secondDraw);
  for (let at = 0; at < forward.length; at++) report(TREE_LANDMARKS[at], forward[at] + backward[at]);
  report("Landmark_1nn", nearestNeighbourError(problem));

  const design = new Design(problem);
  const hasClasses = problem.target.isNominal;
  const linear = hasClasses ? linearDiscriminant : linearRegression;
  const linearError =
    problem.errorOf(linear(problem, design, first, second), second) +
    problem.errorOf(linear(problem, design, second, first), first);
  report(hasClasses ? "Landmark_linear_discriminant" : "Landmark_linear_regression", linearError);
  if (!hasClasses) {
    inapplicable("Landmark_naive_bayes Landmark_linear_discriminant", NEEDS_CLASSES);
    return;
  }
  inapplicable("Landmark_linear_regression", NEEDS_NUMERIC_TARGET);
  const bayesError =
    problem.errorOf(naiveBayes(problem, first, second), second) +
    problem.errorOf(naiveBayes(problem, second, first), first);
  report("Landmark_naive_bayes", bayesError);
}
