// The options by which the default list of learners keeps away from ruinous predictions.
import { createRandom, fromRows, numbersOf, selectRows, withWeights } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { forest, knn, linear, logistic, nb, ridge } from "../src/index.ts";
import { likeliestPenalty } from "../src/numeric/ridge-regression.ts";
import { example, largestGap, lossOn, noisyTable, outputOf, tableOf } from "./trees/tables.ts";

function halves(data) {
  const rows = Array.from({ length: data.rowCount }, (_, row) => row);
  return [selectRows(data, rows.slice(0, rows.length / 2)), selectRows(data, rows.slice(rows.length / 2))];
}

function drawn(rowCount, drawRow) {
  const random = createRandom(1);
  return halves(tableOf(Array.from({ length: rowCount }, () => drawRow(random))));
}

function logLoss(learner, [train, test]) {
  const probabilities = outputOf(learner.fit(train), test);
  const losses = numbersOf(test, test.target).map((label, row) => -Math.log(probabilities[2 * row + label]));
  return losses.reduce((sum, loss) => sum + loss) / test.rowCount;
}

const rmse = (learner, [train, test]) => Math.sqrt(lossOn(learner.fit(train), test) / test.rowCount);
const normals = (random, count) => Array.from({ length: count }, () => random.normal());

test("ridge stays near the noise where rare labels ruin least squares", () => {
  const data = drawn(500, (random) => {
    const x = random.normal();
    return [x, `a${random.int(120)}`, `b${random.int(120)}`, 3 * x + random.normal()];
  });
  expect(rmse(linear(), data)).toBeGreaterThan(2);
  expect(rmse(ridge(), data)).toBeLessThan(1.25);
});

test("ridge predicts about the mean of noise with more columns than rows", () => {
  expect(
    rmse(
      ridge(),
      drawn(120, (random) => normals(random, 71)),
    ),
  ).toBeLessThan(1.2);
});

test("ridge finds an exact equation, and prints it in the columns' units", () => {
  const [train] = drawn(60, (random) => {
    const [a, b] = [1000 + random.normal(), random.normal() / 1000];
    return [a, b, 2 * a - 500 * b + 7];
  });
  expect(ridge().fit(train).describe()).toMatch(/y =\n +2 +\* x0 \+\n +-500 +\* x1 \+\n +7$/);
});

test("a given penalty shrinks a slope by n / (n + penalty)", () => {
  const data = tableOf([1, 2, 3, 4].map((x) => [x, 10 * x]));
  expect(largestGap(outputOf(ridge({ penalty: 4 }).fit(data), data), [17.5, 22.5, 27.5, 32.5])).toBeLessThan(1e-12);
});

test("for ridge a weight of 2 is a row given twice", () => {
  const data = noisyTable({ seed: 1, rowCount: 40, classCount: 0, labelCounts: [5] });
  const twice = selectRows(
    data,
    Array.from({ length: 80 }, (_, row) => row % 40),
  );
  const weighted = withWeights(data, new Float64Array(40).fill(2));
  expect(largestGap(outputOf(ridge().fit(weighted), data), outputOf(ridge().fit(twice), data))).toBeLessThan(1e-9);
});

test("the penalty maximises the likelihood that plain elimination gives", () => {
  const shapes = fc.record({
    seed: fc.nat(),
    rowCount: fc.integer({ min: 8, max: 30 }),
    width: fc.integer({ min: 1, max: 12 }),
  });
  fc.assert(
    fc.property(shapes, ({ seed, rowCount, width }) => {
      const random = createRandom(seed);
      const rows = Array.from({ length: rowCount }, () => normals(random, width)).map((x) => [
        ...x,
        x[0] + random.normal(),
      ]);
      const products = rows[0].map((_, i) =>
        rows[0].map((_, j) => rows.reduce((sum, row) => sum + row[i] * row[j], 0)),
      );
      const deviance = (penalty) => {
        const matrix = products.map((line, i) => line.map((value, j) => value + (i === j && i < width ? penalty : 0)));
        let sum = 0;
        for (let k = 0; k < width; k++) {
          sum += Math.log(matrix[k][k] / penalty);
          for (let i = k + 1; i <= width; i++)
            matrix[i] = matrix[i].map((value, j) => value - (matrix[i][k] * matrix[k][j]) / matrix[k][k]);
        }
        return sum + (rowCount - 1) * Math.log(matrix[width][width]);
      };
      const chosen = likeliestPenalty(Float64Array.from(products.flat()), rowCount, { throwIfAborted() {} });
      for (let power = -4; power <= 4; power += 0.5)
        expect(deviance(chosen)).toBeLessThan(deviance(rowCount * 10 ** power) + 1e-4);
    }),
    { numRuns: 40 },
  );
});

test("with chooseRidge, logistic is unsure about wide noise, and unchanged on a long table", async () => {
  const noise = drawn(200, (random) => [...normals(random, 80), `c${random.int(2)}`]);
  expect(logLoss(logistic(), noise)).toBeGreaterThan(1.2);
  expect(logLoss(logistic({ chooseRidge: true }), noise)).toBeLessThan(0.75);
  const iris = await example("iris");
  expect(outputOf(logistic({ chooseRidge: true }).fit(iris), iris)).toEqual(outputOf(logistic().fit(iris), iris));
});

test("the printed logistic model names the class that a positive coefficient favours", () => {
  const attributes = [
    { name: "x", type: "numeric" },
    { name: "y", type: "nominal", values: ["high", "low"] },
  ];
  const data = fromRows(
    attributes,
    [1, 2, 3, 4].map((x) => [x, x > 2 ? "high" : "low"]),
    { target: "y" },
  );
  expect(logistic().fit(data).describe()).toMatch(
    /positive coefficient favours "high", a negative one "low":\n.*\nx +\d/,
  );
});

test("calibration undoes naive Bayes's counting of one attribute ten times, and keeps its classes", () => {
  // The best possible log loss is 0.58.
  const data = drawn(1200, (random) => {
    const label = random.int(2);
    return [...Array(10).fill(label + random.normal()), `c${label}`];
  });
  expect(logLoss(nb(), data)).toBeGreaterThan(1.3);
  expect(logLoss(nb({ calibrate: true }), data)).toBeLessThan(0.63);
  const [plain, calibrated] = [nb(), nb({ calibrate: true })].map((learner) => learner.fit(data[0]).predict(data[1]));
  expect(calibrated.values).toEqual(plain.values);
});

test("smoothing adds one vote", () => {
  const data = tableOf([...Array(29).fill([0, "a"]), ...Array(69).fill([1, "b"])]);
  // All 29 equal rows vote, and the prior of b is 70 in 100.
  expect(outputOf(knn({ smooth: true }).fit(data), data)[1]).toBeCloseTo(0.7 / 30, 2);
  expect(outputOf(forest({ size: 9, smooth: true }).fit(data), data).slice(0, 2)).toEqual(Float64Array.of(0.95, 0.05));
});
