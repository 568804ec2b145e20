import { createRandom } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { majority, nb } from "@mlee/learners";
import { expect, it } from "vitest";
import { classCurves, computeMeasures, crossValidate, measures, parseMeasure, rowLosses } from "../../src/index.ts";
import { classTable, range, readExample, scoredOf } from "../tables.ts";

/** Two classes, of which about a fifth is class 1. With `steps`, scores tie. */
function noisyFold(random, rows, steps = 1e9) {
  const actual = range(rows).map((row) => Number(row % 5 === 0));
  const scores = actual.map((truth) => Math.round(steps / (1 + Math.exp(1 - truth - random.normal()))) / steps);
  const predicted = scores.map((score) => Number(score > 0.4));
  return scoredOf(2, actual, predicted, { probabilities: scores.map((score) => [1 - score, score]) });
}

it.each([
  [{ method: "cv", folds: 10 }],
  [{ method: "cv", folds: 30, repeats: 2 }],
  [{ method: "cv", folds: 47, repeats: 3 }],
  [{ method: "loo" }],
  [{ method: "loo" }, (row) => Math.floor(Math.sqrt(row))],
  [{ method: "holdout", fraction: 0.3, repeats: 3 }],
  [{ method: "bootstrap", samples: 5 }],
])("always answering the prior has the AUC 0.5 with %j", (estimation, groupOf) => {
  for (const letters of ["a".repeat(36) + "b".repeat(11), `${"a".repeat(25)}${"b".repeat(19)}ccc`]) {
    const groups = groupOf && Int32Array.from(letters, (_, row) => groupOf(row));
    expect(crossValidate(majority(), classTable(letters), { estimation, groups }).measures.AUC).toBe(0.5);
  }
});

it("a real learner has about the same AUC by leave-one-out as by 10 folds", async () => {
  const data = await readExample("iris.arff");
  const [loo, cv] = [{ estimation: { method: "loo" } }, {}].map((options) => crossValidate(nb(), data, options));
  expect(loo.measures.AUC).toBeCloseTo(cv.measures.AUC, 1.7);
});

it.each([5, 1e9])("the AUC of equal folds is their mean, and the area under the curve (%d steps)", (steps) => {
  const random = createRandom(1);
  const folds = range(4).map(() => noisyFold(random, 40, steps));
  const mean = sumOf(folds.map((fold) => computeMeasures(fold).AUC)) / 4;
  expect(computeMeasures(folds).AUC).toBeCloseTo(mean, 12);
  for (const { roc } of classCurves(folds)) {
    const strips = roc.slice(1).map(({ x, y }, at) => ((x - roc[at].x) * (y + roc[at].y)) / 2);
    expect(sumOf(strips)).toBeCloseTo(mean, 12);
  }
});

it("F1 is the rarer class's", () => {
  expect(computeMeasures(scoredOf(2, [0, 1, 1, 1], [0, 0, 1, 1])).F1).toBe(2 / 3);
});

const kinds = measures.filter(({ task }) => task === "classification").map(({ name }) => name);

it.each([...kinds.filter((kind) => kind !== "RMSE"), "Precision", "Recall"])(
  "the rows' losses give %s, and how much it varies between samples",
  (kind) => {
    const random = createRandom(2);
    const measure = parseMeasure(kind, ["a", "b"]);
    const samples = range(200).map(() => range(2).map(() => noisyFold(random, 150)));
    const values = samples.map((parts) => computeMeasures(parts, { measure })[kind]);
    const squares = (some) => sumOf(some.map((value) => value ** 2)) - sumOf(some) ** 2 / some.length;
    const variances = samples.slice(0, 30).map((parts, at) => {
      const losses = rowLosses(parts, { measure }).losses.flatMap((own) => [...own]);
      expect(Math.abs(sumOf(losses) / 300)).toBeCloseTo(Math.abs(values[at]), 10);
      const byClass = [0, 1].map((label) => losses.filter((_, row) => Number(row % 5 === 0) === label));
      return sumOf(byClass.map(squares)) / 300 ** 2;
    });
    expect(Math.abs(Math.log(sumOf(variances) / 30 / (squares(values) / 199)))).toBeLessThan(0.35);
  },
);
