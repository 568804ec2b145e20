import { createRandom } from "@mlee/core-data";
import { inWorkspace, matrixOfRows } from "@mlee/core-data/math";
import { expect, test } from "vitest";
import { mlp } from "../../src/functions/index.ts";
import { Backpropagation } from "../../src/functions/mlp/backpropagation.ts";
import { randomNetwork } from "../../src/functions/mlp/network.ts";
import {
  accuracy,
  example,
  expectClose,
  fromSpec,
  numericGradient,
  randomRows,
  rootMeanSquaredError,
  table,
} from "../numeric/tables.ts";

const [iris, cpu] = await Promise.all([example("iris"), example("cpu")]);

const sigmoid = (sum) => 1 / (1 + Math.exp(-sum));

/** One row's loss, by plain loops in float64. */
function plainLoss({ sizes, linearOutput, softmaxOutput, rectified }, layers, row, target) {
  let sums = row;
  for (const [layer, weights] of layers.entries()) {
    const below = layer === 0 ? row : [...sums.map((sum) => (rectified ? Math.max(0, sum) : sigmoid(sum))), 1];
    sums = Array.from({ length: sizes[layer + 1] }, (_, unit) =>
      below.reduce((sum, x, i) => sum + x * weights[unit * below.length + i], 0),
    );
  }
  if (linearOutput) return (sums[0] - target) ** 2 / 2;
  if (softmaxOutput) return Math.log(sums.reduce((total, sum) => total + Math.exp(sum), 0)) - sums[target];
  return sums.reduce((total, sum, unit) => total + (sigmoid(sum) - (unit === target)) ** 2 / 2, 0);
}

test.each([
  [{ sizes: [3, 4, 2, 3] }, { batchSize: 1, momentum: 0.9 }],
  [
    { sizes: [3, 4, 1], linearOutput: true },
    { batchSize: 1, momentum: 0.2 },
  ],
  [
    { sizes: [3, 9, 7, 3], softmaxOutput: true, rectified: true },
    { batchSize: 5, momentum: 0, penalty: 0.5 },
  ],
  [
    { sizes: [3, 8, 5], softmaxOutput: true },
    { batchSize: 3, optimiser: "adam" },
  ],
])("the network %j with %j steps as the slopes of its loss say", (shape, options) => {
  const random = createRandom(1);
  const start = randomNetwork(shape, random).layers.map((weights) => weights.map(random.normal));
  const rows = Array.from({ length: 7 }, () => [random.normal(), random.normal(), random.normal(), 1]);
  const targets = Float64Array.from(rows, () => random.int(3));
  const weights = targets.map(() => 0.5 + random.next());
  const found = inWorkspace("test", () => {
    const descent = new Backpropagation(
      { ...shape, layers: start },
      { inputs: matrixOfRows(rows), targets, weights },
      options,
    );
    descent.run(Int32Array.from(rows.keys()), 0.05);
    return descent.network().layers;
  });
  const { batchSize, momentum, optimiser, penalty = 0 } = options;
  let layers = start;
  const [means, squares] = [0, 1].map(() => start.map((own) => own.map(() => 0)));
  for (let step = 1; (step - 1) * batchSize < rows.length; step++) {
    const batch = [...rows.keys()].slice((step - 1) * batchSize, step * batchSize);
    const lossOf = (all) =>
      batch.reduce((sum, row) => sum + weights[row] * plainLoss(shape, all, rows[row], targets[row]), 0);
    layers = layers.map((own, layer, all) =>
      numericGradient((moved) => lossOf(all.with(layer, moved)), own).map((summed, i) => {
        const slope = (summed + penalty * own[i]) / batch.length;
        const [mean, square] = [means[layer], squares[layer]];
        mean[i] = optimiser ? 0.9 * mean[i] + 0.1 * slope : momentum * mean[i] + slope;
        square[i] = 0.999 * square[i] + 0.001 * slope ** 2;
        return (
          own[i] -
          0.05 * (optimiser ? mean[i] / (1 - 0.9 ** step) / Math.sqrt(square[i] / (1 - 0.999 ** step)) : mean[i])
        );
      }),
    );
  }
  for (const [layer, own] of layers.entries()) expectClose(found[layer], own, optimiser ? 1e-3 : 1e-5);
});

test("mlp-adam learns classes and numbers, and Adam is refused with the rate that suits momentum", () => {
  const model = fromSpec(mlp, "mlp-adam").fit(iris);
  expect(accuracy(model, iris)).toBeGreaterThan(0.94);
  expect(model.describe()).toMatch(/4-100-3.*\(relu\).*\(softmax\)/s);
  const data = table(randomRows(1, 200, 1, ([x]) => 100 * (x + 0.3) ** 2));
  expect(rootMeanSquaredError(fromSpec(mlp, "mlp-adam batchSize=20").fit(data), data)).toBeLessThan(4);
  expect(() => fromSpec(mlp, "mlp optimiser=adam")).toThrow(/needs a learningRate/);
});

test("Weka's default configuration fits iris as Weka does, with 3 hidden units and 2 errors or so", () => {
  const spec = "weka.classifiers.functions.MultilayerPerceptron -L 0.3 -M 0.2 -N 500 -V 0 -S 0 -E 20 -H a";
  const model = fromSpec(mlp, spec).fit(iris);
  expect(model.describe()).toContain("Multilayer perceptron 4-3-3 after 500 epochs");
  expect(accuracy(model, iris)).toBeGreaterThanOrEqual(147 / 150);
});

test("a hidden layer learns a parabola, which no line can", () => {
  const data = table(randomRows(1, 60, 1, ([x]) => 100 * (x + 0.3) ** 2));
  expect(rootMeanSquaredError(mlp({ hidden: 4 }).fit(data), data)).toBeLessThan(4);
  expect(rootMeanSquaredError(mlp({ hidden: 0 }).fit(data), data)).toBeGreaterThan(20);
});

test("layers are given by numbers and letters", () => {
  expect(fromSpec(mlp, 'MultilayerPerceptron -N 1 -H "t, 2,i,o"').fit(iris).state.network.sizes).toEqual([
    4, 7, 2, 4, 3, 3,
  ]);
  expect(() => fromSpec(mlp, "mlp hidden=3,x")).toThrow(/hidden must be 0, or a list/);
});

test("held-out rows stop the training, and the best epoch's weights are kept", () => {
  const noise = table(randomRows(1, 60, 4, (_, random) => random.normal()));
  const stopped = mlp({ validationPercent: 30, patience: 5 }).fit(noise);
  expect(stopped.state.epochs).toBeLessThan(100);
  const wavy = table(randomRows(1, 80, 3, (_, random) => random.normal()).map(([a, b]) => [a, b, Math.sin(3 * a * b)]));
  const bestEpoch = (patience) => mlp({ validationPercent: 30, patience }).fit(wavy).state.epochs;
  expect(bestEpoch(1)).toBeLessThan(bestEpoch(200));
  expect(mlp({ validationPercent: 30, epochs: stopped.state.epochs }).fit(noise).state).toEqual(stopped.state);
});

test("the seed and the decay change the network", () => {
  const weightsOf = (options) => mlp({ epochs: 2, ...options }).fit(iris).state.network.layers;
  expect(weightsOf({ seed: 1 })).not.toEqual(weightsOf({}));
  expect(weightsOf({ decay: true })).not.toEqual(weightsOf({}));
  expect(weightsOf({ decay: true, epochs: 1 })).toEqual(weightsOf({ epochs: 1 }));
});

test("training that diverges starts again more slowly, or is refused", () => {
  const unscaled = { hidden: 0, normalise: false, epochs: 5 };
  expect(mlp(unscaled).fit(cpu).predict(cpu).values.every(Number.isFinite)).toBe(true);
  expect(() => mlp({ ...unscaled, restart: false }).fit(cpu)).toThrow(/diverges/);
});
