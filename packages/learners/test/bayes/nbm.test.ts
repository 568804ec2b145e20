import { createDataset, fromRows, selectRows, sparseColumnOf } from "@mlee/core-data";
import { expect, test } from "vitest";
import { nbm } from "../../src/bayes/index.ts";
import { example, expectTrainingFit } from "./training-fit.ts";

// Example 13.1 of Manning, Raghavan and Schütze (2008), Introduction to Information Retrieval.
const words = ["Chinese", "Beijing", "Shanghai", "Macao", "Tokyo", "Japan"].map((name) => ({ name, type: "numeric" }));
const attributes = [...words, { name: "China", type: "nominal", values: ["yes", "no"] }];
const documents = (...rows) => fromRows(attributes, rows, { target: "China" });
const train = documents(
  [2, 1, 0, 0, 0, 0, "yes"],
  [2, 0, 1, 0, 0, 0, "yes"],
  [1, 0, 0, 1, 0, 0, "yes"],
  [1, 0, 0, 0, 1, 1, "no"],
);

test("gives the textbook's word probabilities, for dense and sparse rows and batch by batch", () => {
  const yes = (4 / 6) * (3 / 7) ** 3 * (1 / 14) ** 2;
  const no = (2 / 6) * (2 / 9) ** 5;
  const sparse = createDataset({ ...train, columns: attributes.map((_, index) => sparseColumnOf(train, index)) });
  const inBatches = nbm()
    .fit(selectRows(sparse, [3]))
    .update(selectRows(sparse, [2, 0, 1]));
  for (const model of [nbm().fit(train), nbm().fit(sparse), inBatches]) {
    const { probabilities } = model.predict(documents([3, null, 0, 0, 1, 1, null]));
    expect(probabilities[0]).toBeCloseTo(yes / (yes + no), 12);
  }
});

test("fits iris as Weka 3.6.14 does", async () => {
  const iris = await example("iris");
  const model = nbm().fit(iris);
  expectTrainingFit(model, iris, [143, 0.2827, 0.3405]);
  expect(model.describe()).toMatch(/sepallength +0.492166 +0.414417 +0.38374/);
});

test("a very long document does not underflow", () => {
  expect([
    ...nbm()
      .fit(train)
      .predict(documents([1e6, 0, 0, 0, 1e6, 0, null])).probabilities,
  ]).toEqual([0, 1]);
});

test("refuses a negative count, in training and in test rows", () => {
  const negative = documents([1, 0, -2, 0, 0, 0, "yes"]);
  const message = 'nbm needs finite counts of at least 0, but "Shanghai" holds -2';
  expect(() => nbm().fit(negative)).toThrow(message);
  expect(() => nbm().fit(train).predict(negative)).toThrow(message);
});
