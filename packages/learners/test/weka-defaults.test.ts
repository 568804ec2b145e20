import { createRegistry, isDefinition, parseSpec } from "@mlee/core-data";
import * as neighbours from "@mlee/neighbours";
import { expect, test } from "vitest";
import { majority, stump } from "../src/baselines/index.ts";
import { logistic, mlp, svm } from "../src/functions/index.ts";
import { knn } from "../src/lazy/index.ts";
import { adaboost, bagging, stacking, vote } from "../src/meta/index.ts";
import { linear } from "../src/regression/index.ts";
import { forest, reptree } from "../src/trees/index.ts";
import { example, outputOf } from "./trees/tables.ts";

const searchesAndDistances = Object.values(neighbours).filter(isDefinition);
const registry = createRegistry([
  ...searchesAndDistances,
  majority,
  stump,
  logistic,
  mlp,
  svm,
  knn,
  adaboost,
  bagging,
  stacking,
  vote,
  linear,
  forest,
  reptree,
]);
const tables = { iris: await example("iris"), cpu: await example("cpu") };

const KERNEL = '-K "weka.classifiers.functions.supportVector.PolyKernel -E 1.0 -C 250007"';
const LOGISTIC = "functions.Logistic -R 1.0E-8 -M -1 -num-decimal-places 4";
const REPTREE = "-M 2 -V 0.001 -N 3 -S 1 -L -1 -I 0.0";
const ZERO_R = '"weka.classifiers.rules.ZeroR "';

test.each([
  [
    "iris",
    `functions.SMO -C 1.0 -L 0.001 -P 1.0E-12 -N 0 -V -1 -W 1 ${KERNEL} -calibrator "weka.classifiers.${LOGISTIC}"`,
  ],
  [
    "cpu",
    `functions.SMOreg -C 1.0 -N 0 -I "weka.classifiers.functions.supportVector.RegSMOImproved -T 0.001 -V -P 1.0E-12 -L 0.001 -W 1" ${KERNEL}`,
  ],
  ["iris", "functions.MultilayerPerceptron -L 0.3 -M 0.2 -N 500 -V 0 -S 0 -E 20 -H a"],
  ["iris", LOGISTIC],
  ["cpu", "functions.LinearRegression -S 0 -R 1.0E-8 -num-decimal-places 4"],
  ["iris", "trees.RandomForest -P 100 -I 100 -num-slots 1 -K 0 -M 1.0 -V 0.001 -S 1"],
  ["iris", `trees.REPTree ${REPTREE}`],
  ["iris", `meta.Bagging -P 100 -S 1 -num-slots 1 -I 10 -W weka.classifiers.trees.REPTree -- ${REPTREE}`],
  ["iris", "meta.AdaBoostM1 -P 100 -S 1 -I 10 -W weka.classifiers.trees.DecisionStump"],
  ["iris", `meta.Vote -S 1 -B ${ZERO_R} -R AVG`],
  ["iris", `meta.Stacking -X 10 -M ${ZERO_R} -S 1 -num-slots 1 -B ${ZERO_R}`],
  [
    "iris",
    'lazy.IBk -K 1 -W 0 -A "weka.core.neighboursearch.LinearNNSearch -A \\"weka.core.EuclideanDistance -R first-last\\""',
  ],
])("on %s, %s predicts as the name alone does", (table, spec) => {
  const predictions = (text) => {
    const { algorithm } = parseSpec(registry, "learner", `weka.classifiers.${text}`);
    return outputOf(algorithm.fit(tables[table]), tables[table]);
  };
  expect(predictions(spec)).toEqual(predictions(spec.split(" ")[0]));
});
