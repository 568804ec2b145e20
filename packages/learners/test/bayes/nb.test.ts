import { filterRows, fromRows, selectRows, withWeights } from "@mlee/core-data";
import { normalBelow } from "@mlee/core-data/math";
import fc from "fast-check";
import { expect, test } from "vitest";
import { nb } from "../../src/bayes/index.ts";
import { columnScanner } from "../../src/bayes/kernel.ts";
import { example, expectTrainingFit } from "./training-fit.ts";

const closeTo = (values, digits = 10) => Array.from(values, (value) => expect.closeTo(value, digits));
const target = { name: "class", type: "nominal", values: ["a", "b"] };
const oneNumber = (rows, type = "numeric") => fromRows([{ name: "x", type }, target], rows, { target: 1 });

// The figures are those of Weka 3.6.14.
test.each([
  ["weather", "normal", [13, 0.2798, 0.3315]],
  ["iris", "normal", [144, 0.0324, 0.1495]],
  ["credit-g", "normal", [772, 0.2821, 0.4077]],
  ["weather", "kernel", [11, 0.3145, 0.3619]],
  ["iris", "kernel", [145, 0.0356, 0.1376]],
  ["credit-g", "kernel", [768, 0.2806, 0.3953]],
])("fits %s with %s densities as Weka does", async (name, density, figures) => {
  const data = await example(name);
  expectTrainingFit(nb({ density }).fit(data), data, figures, density === "kernel" ? 0.0003 : undefined);
});

test("prints the figures that Weka prints", async () => {
  const weather = await example("weather");
  const text = nb().fit(weather).describe().replace(/ +/g, " ");
  expect(text).toContain("Prior 0.625 0.375");
  expect(text).toContain("outlook\n sunny 3 4\n overcast 5 1\n rainy 4 3\n [total] 12 8");
  expect(text).toContain("mean 72.9697 74.8364\n std. dev. 5.2304 7.384\n weight sum 9 5\n precision 1.9091 1.9091");
  expect(nb({ density: "kernel" }).fit(weather).describe()).toMatch(/kernels +7 +5\n +std. dev. +5.7273 +9.3915/);
});

test("multiplies Laplace estimates, each raised to its attribute's weight, and skips what is missing", () => {
  const colour = { name: "colour", type: "nominal", values: ["red", "blue"], weight: 2 };
  const data = fromRows(
    [colour, target],
    [
      ["red", "a"],
      ["red", "a"],
      ["blue", "b"],
      [null, "a"],
    ],
    { target: 1 },
  );
  const [a, b] = [(4 / 6) * (3 / 4) ** 2, (2 / 6) * (1 / 3) ** 2];
  const { probabilities } = nb()
    .fit(data)
    .predict(selectRows(data, [0, 3]));
  expect([...probabilities]).toEqual(closeTo([a / (a + b), b / (a + b), 4 / 6, 2 / 6]));
});

test.each(["normal", "kernel"])("with %s densities, a second batch counts as it would in one fit", async (density) => {
  const data = await example("credit-g");
  const again = filterRows(data, (row) => row % 3 === 0);
  const doubled = withWeights(
    data,
    new Float64Array(1000).map((_, row) => (row % 3 === 0 ? 2 : 1)),
  );
  const updated = nb({ density }).fit(data).update(again);
  expect([...updated.predict(again).probabilities]).toEqual(
    closeTo(nb({ density }).fit(doubled).predict(again).probabilities),
  );
});

test("dates that are seconds apart are told apart as well as small numbers", () => {
  const rows = [0, 1, 2, 4, 3, 5, 6, 7].map((value, row) => [value, row < 4 ? "a" : "b"]);
  const dates = oneNumber(
    rows.map(([value, label]) => [1.7e12 + 1000 * value, label]),
    "date",
  );
  const numbers = oneNumber(rows);
  expect(nb().fit(dates).predict(dates)).toEqual(nb().fit(numbers).predict(numbers));
});

test("thousands of attributes do not underflow", () => {
  const attributes = Array.from({ length: 3000 }, (_, at) => ({ name: `x${at}`, type: "numeric" }));
  const rows = [0, 1, 2, 3].map((value) => [...attributes.map(() => value), value < 2 ? "a" : "b"]);
  const data = fromRows([...attributes, target], rows, { target: "class" });
  expect([...nb().fit(data).predict(data).values]).toEqual([0, 0, 1, 1]);
});

test("any numbers give probabilities that add up to 1", () => {
  const rows = fc.array(fc.tuple(fc.double(), fc.constantFrom("a", "b")), { minLength: 1 });
  const property = fc.property(rows, rows, fc.constantFrom("normal", "kernel"), (train, more, density) => {
    const model = nb({ density }).fit(oneNumber(train)).update(oneNumber(more));
    const { probabilities } = model.predict(oneNumber([...train, ...more]));
    for (let at = 0; at < probabilities.length; at += 2)
      expect(probabilities[at] + probabilities[at + 1]).toBeCloseTo(1);
  });
  fc.assert(property, { numRuns: 300 });
});

function fitGrid(values) {
  const scanner = columnScanner({ classes: new Int32Array(values.length), weights: values, classCount: 1 });
  scanner.load(values);
  return scanner.fitGrid();
}

test("the grid's step is the mean gap between distinct values, however many there are", () => {
  const property = fc.property(fc.integer({ min: 2, max: 3000 }), fc.integer({ min: 3, max: 2500 }), (count, cycle) => {
    const values = Float64Array.from({ length: count }, (_, row) => ((row % cycle) - 9) ** 3 / 7);
    const distinct = [...new Set(values)].sort((a, b) => a - b);
    const meanGap = (distinct.at(-1) - distinct[0]) / (distinct.length - 1);
    expect(fitGrid(Float64Array.of(NaN, ...values, -Infinity)).step / meanGap).toBeCloseTo(1, 12);
  });
  fc.assert(property, { numRuns: 40 });
});

// From SciPy's special.ndtr.
test.each([
  [0, 0.5],
  [-0.04, 0.48404656314716926],
  [0.7, 0.758036347776927],
  [-1.96, 0.024997895148220435],
  [3.3, 0.9995165758576162],
  [-8.1, 2.747959392398221e-16],
  [-18.5, 1.0323698689562996e-76],
  [-30, 4.906713927147908e-198],
])("the normal distribution below %f", (z, probability) => {
  expect(normalBelow(z) / probability).toBeCloseTo(1, 12);
});
