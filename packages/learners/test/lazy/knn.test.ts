import { createRegistry, filterRows, fromRows, isDefinition, parseSpec, selectRows } from "@mlee/core-data";
import * as neighbours from "@mlee/neighbours";
import { expect, test } from "vitest";
import { knn } from "../../src/lazy/index.ts";
import { example, expectTrainingFit } from "../bayes/training-fit.ts";

const registry = createRegistry([knn, ...Object.values(neighbours).filter(isDefinition)]);
const learner = (spec) => parseSpec(registry, "learner", spec).algorithm;
const x = { name: "x", type: "numeric" };
const classes = (rows, weights) =>
  fromRows([x, { name: "class", type: "nominal", values: ["a", "b"] }], rows, { target: 1, weights });
const numbers = (rows) => fromRows([x, { name: "y", type: "numeric" }], rows, { target: 1 });

// The figures are those of Weka 3.6.14.
test.each([
  ["-K 3", "credit-g", 3, [860, 0.2102, 0.318]],
  ["-K 3", "iris", 3, [145, 0.0235, 0.1088]],
  ["-K 3", "cpu", 3, [0, 19.7472, 42.1937]],
  ["-K 5 -I", "iris", 5, [150, 0.0023, 0.0095]],
  ["-K 5 -I", "cpu", 5, [0, 5.2664, 11.3364]],
  ["-K 5 -F", "credit-g", 5, [829, 0.2243, 0.3106]],
  ["-K 5 -F", "cpu", 5, [0, 25.3179, 60.1553]],
  ["-K 15 -X", "credit-g", 11, [782, 0.305, 0.3819]],
  ["-K 15 -X", "iris", 6, [145, 0.0331, 0.1231]],
  ["-K 15 -X", "cpu", 2, [0, 16.8116, 32.2107]],
  ["-K 15 -X -E", "cpu", 1, [0, 2.57, 9.9443]],
  ["-K 15 -X -I", "cpu", 3, [0, 4.5781, 11.0612]],
  ["-K 15 -X -I", "credit-g", 12, [1000, 0.0089, 0.0111]],
])("IBk %s fits %s as Weka does", async (flags, name, k, figures) => {
  const data = await example(name);
  const model = learner(`IBk ${flags}`).fit(data);
  expect(model.measures()).toEqual({ Neighbours: k });
  expectTrainingFit(model, data, figures);
});

test("all rows that tie vote, each by its weight", () => {
  const train = classes(
    [
      [0, "a"],
      [2, "b"],
      [2, "b"],
      [4, "a"],
    ],
    [3, 1, 1, 1],
  );
  const { probabilities } = knn()
    .fit(train)
    .predict(classes([[1, null]]));
  expect([...probabilities]).toEqual([3.25 / 5.5, 2.25 / 5.5]);
});

test("a prediction does not depend on the test rows before it", async () => {
  const cpu = await example("cpu");
  const model = learner("knn k=3 weighting=inverse").fit(filterRows(cpu, (row) => row > 10 && row < 100));
  const oneByOne = Float64Array.from(
    { length: cpu.rowCount },
    (_, row) => model.predict(selectRows(cpu, [row])).values[0],
  );
  expect(model.predict(cpu).values).toEqual(oneByOne);
});

test("a window keeps the latest rows, also across batches", () => {
  const model = knn({ window: 2 }).fit(
    numbers([
      [0, 10],
      [1, 20],
      [2, 30],
    ]),
  );
  const origin = numbers([[0, null]]);
  expect(model.predict(origin).values[0]).toBe(20);
  expect(model.update(numbers([[3, 40]])).predict(origin).values[0]).toBe(30);
});

test("with similarity weights, far neighbours give their plain mean", () => {
  const model = knn({ k: 2, weighting: "similarity" }).fit(
    numbers([
      [0, 10],
      [1, 20],
    ]),
  );
  expect(model.predict(numbers([[50, null]])).values[0]).toBe(15);
});

test("Weka's default configuration pastes in, and the distance may stand inside or beside the search", async () => {
  const iris = await example("iris");
  const predictions = (spec) => learner(spec).fit(iris).predict(iris);
  const weka = (distance) =>
    `weka.classifiers.lazy.IBk -K 7 -W 0 -A "weka.core.neighboursearch.LinearNNSearch -A \\"weka.core.${distance} -R first-last\\""`;
  expect(predictions(weka("EuclideanDistance"))).toEqual(predictions("knn k=7"));
  expect(predictions(weka("ManhattanDistance"))).toEqual(predictions("knn k=7 distance=manhattan search=ball-tree"));
  expect(predictions(weka("ManhattanDistance"))).not.toEqual(predictions("knn k=7"));
  expect(learner(weka("ManhattanDistance")).fit(iris).describe()).toMatch(/150 rows.*Distance: +manhattan/s);
  expect(() => learner("knn distance=cosine search=(kd-tree distance=manhattan)")).toThrow("keep one");
});
