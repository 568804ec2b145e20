import { createContext, createRandom, selectRows } from "@mlee/core-data";
import { createMatrix, inWorkspace, rowOf } from "@mlee/core-data/math";
import fc from "fast-check";
import { expect, test } from "vitest";
import { logistic } from "../../src/functions/index.ts";
import {
  blockCurvature,
  diagonalCurvature,
  fullCurvature,
  prioritiesOf,
} from "../../src/functions/logistic/curvature.ts";
import { penalisedLoss } from "../../src/functions/logistic/likelihood.ts";
import { encodeDesign } from "../../src/numeric/design.ts";
import { fitEncoding } from "../../src/numeric/encoding.ts";
import { unscaled } from "../../src/numeric/linear-scores.ts";
import { minimise } from "../../src/numeric/minimise.ts";
import { accuracy, example, expectClose, fromSpec, numericGradient, randomRows, table } from "../numeric/tables.ts";

const iris = await example("iris");
const { signal } = createContext();
const coefficientsOf = ({ state }) => unscaled(state.scores, state.encoding).flatMap((own) => [...own]);

function randomProblem(seed, rowCount, freeCount) {
  const data = table(randomRows(seed, rowCount, 3, () => 0));
  const random = createRandom(seed).derive("labels");
  const design = encodeDesign("test", fitEncoding(data, { scaling: "none", anyOrigin: false }), data);
  const labels = Int32Array.from({ length: rowCount }, (_, row) => (row < 4 ? row : random.int(4)));
  const weights = Float64Array.from(labels, () => 0.5 + random.next());
  return { design, labels, weights, classCount: 4, freeCount, ridge: 0.3 };
}

test("Logistic -R 10 gives Weka's coefficients for iris", () => {
  const model = fromSpec(logistic, "Logistic -R 10").fit(iris);
  const expected = [-0.6932, 1.057, -0.4465, -0.985, 3.3464, -0.201, -0.9735, -0.0754, -0.4387, 5.1083, 0, 0, 0, 0, 0];
  expectClose(coefficientsOf(model), expected, 2e-4);
  expect(model.describe()).toMatch(/against "Iris-virginica".*:\n +Iris-setosa +Iris-versicolor\nsepallength +-0\.693/);
});

test("Weka's default configuration gives Weka's probabilities for credit-g", async () => {
  const credit = await example("credit-g");
  const model = fromSpec(logistic, "weka.classifiers.functions.Logistic -R 1.0E-8 -M -1 -num-decimal-places 4").fit(
    credit,
  );
  const expected = [0.965, 0.035, 0.368, 0.632, 0.972, 0.028, 0.748, 0.252];
  expectClose(model.predict(selectRows(credit, [0, 1, 2, 3])).probabilities, expected, 5e-4);
});

test("unscaled, it gives the coefficients of scikit-learn with C = 1", () => {
  const expected = [
    [-0.42366, 0.96158, -2.51935, -1.0864, 9.88285],
    [0.53427, -0.31758, -0.20548, -0.93929, 2.21744],
    [-0.11062, -0.64399, 2.72482, 2.02569, -12.10029],
  ];
  expectClose(coefficientsOf(logistic({ scaling: "none", tolerance: 1e-12 }).fit(iris)), expected.flat(), 2e-5);
});

test("the gradient is the slope of the loss", () => {
  const check = (seed, freeCount) => {
    const evaluate = penalisedLoss(randomProblem(seed, 12, freeCount), createMatrix(12, 4));
    const point = new Float64Array(4 * freeCount).map(createRandom(seed).normal);
    const gradient = point.slice();
    evaluate(point, gradient);
    expectClose(
      gradient,
      numericGradient((at) => evaluate(at, at.slice()), point),
      1e-6,
    );
  };
  inWorkspace("test", () => fc.assert(fc.property(fc.nat(), fc.constantFrom(3, 4), check), { numRuns: 10 }));
});

test("for two classes, loss and gradient are those of a plain loop, over several tasks", () => {
  inWorkspace("test", () => {
    const drawn = randomProblem(1, 40_000, 1);
    const problem = { ...drawn, labels: drawn.labels.map((label) => label % 2), classCount: 2, ridge: 0 };
    const [point, gradient] = [Float64Array.of(3, -20, 0.5, 1), new Float64Array(4)];
    const loss = penalisedLoss(problem, createMatrix(40_000, 2))(point, gradient);
    const wanted = new Float64Array(5);
    for (const [row, weight] of problem.weights.entries()) {
      const [cells, label] = [rowOf(problem.design.rows, row), problem.labels[row]];
      const score = cells.reduce((sum, cell, at) => sum + cell * point[at], 0);
      for (const [at, cell] of cells.entries()) wanted[at] += weight * cell * (label - 1 / (1 + Math.exp(score)));
      wanted[4] += weight * Math.log1p(Math.exp(label === 0 ? -score : score));
    }
    expectClose([...gradient, loss], wanted, 1e-6);
  });
});

test.each([fullCurvature, blockCurvature, diagonalCurvature])(
  "%o leads to a point where the gradient is 0",
  (curvature) => {
    inWorkspace("test", () => {
      const [problem, residuals] = [randomProblem(1, 400, 4), createMatrix(400, 4)];
      const evaluate = penalisedLoss(problem, residuals);
      const precondition = () => curvature({ ...problem, residuals, priorities: prioritiesOf(problem), signal });
      const objective = { evaluate, precondition, renewEvery: 4, isRough: true };
      const { point, converged } = minimise(
        objective,
        new Float64Array(16),
        { maxIterations: 60, tolerance: 1e-14 },
        signal,
      );
      const gradient = new Float64Array(16);
      evaluate(point, gradient);
      expect(converged).toBe(true);
      expectClose(gradient, new Float64Array(16), 1e-4);
    });
  },
);

test("with more columns than rows, the coefficients still balance the penalty against the errors", () => {
  const classes = ["a", "b", "c"];
  const distinct = randomRows(1, 14, 90, (_, random) => classes[random.int(3)]);
  const rows = [...distinct, distinct[0]];
  const data = table(rows, { classes });
  const model = logistic({ ridge: 2, tolerance: 1e-13 }).fit(data);
  const { probabilities } = model.predict(data);
  const { scores, encoding } = model.state;
  const balance = scores.coefficients.map((coefficient, at) => {
    const [k, column] = [Math.floor(at / 91), at % 91];
    const pull = (cells, row) =>
      (probabilities[3 * row + k] - (cells[90] === classes[k])) *
      (column < 90 ? cells[column] * encoding.scales[column] : 1);
    return rows.reduce((sum, cells, row) => sum + pull(cells, row), column < 90 ? 4 * coefficient : 0);
  });
  expectClose(balance, new Float64Array(273), 1e-5);
});

test("separable classes need no ridge, and a fit that is cut short says so", () => {
  const data = table(
    randomRows(1, 40, 2, ([a]) => (a > 0 ? "a" : "b")),
    { classes: ["a", "b"] },
  );
  expect(accuracy(logistic({ ridge: 0 }).fit(data), data)).toBe(1);
  const hasty = logistic({ maxIterations: 1 }).fit(data);
  expect(hasty.measures()).toEqual({ Iterations: 1, Converged: 0 });
  expect(hasty.describe()).toContain("Not converged");
});
