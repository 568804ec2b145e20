import { createRandom } from "@mlee/core-data";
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

test.each([
  [[3, 4, 2, 3], false],
  [[3, 4, 1], true],
])("a step of the network %j follows the slope of half the squared error", (sizes, linearOutput) => {
  const random = createRandom(1);
  const shape = randomNetwork(sizes, linearOutput, random);
  const start = shape.layers.map((weights) => weights.map(random.normal));
  const examples = { inputs: Float64Array.of(0.5, -1, 2), targets: Float64Array.of(2), weights: Float64Array.of(3) };
  const stepped = start.map((weights) => weights.slice());
  new Backpropagation({ ...shape, layers: stepped }, examples).learn(Int32Array.of(0), 1, 0.9);
  for (const [layer, weights] of start.entries()) {
    const halfError = (own) =>
      new Backpropagation({ ...shape, layers: start.with(layer, own) }, examples).error(Int32Array.of(0)) / 2;
    expectClose(
      weights.map((weight, i) => weight - stepped[layer][i]),
      numericGradient(halfError, weights),
      1e-6,
    );
  }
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
