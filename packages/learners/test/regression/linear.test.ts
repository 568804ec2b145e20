import { fromRows } from "@mlee/core-data";
import { expect, test } from "vitest";
import { linear } from "../../src/regression/index.ts";
import { example, expectClose, fromSpec, randomRows, table } from "../numeric/tables.ts";

const cpu = await example("cpu");

test.each(["-S 0 -R 1.0E-8 -num-decimal-places 4", "-S 2"])(
  "LinearRegression %s gives Weka's model of cpu",
  (flags) => {
    const model = fromSpec(linear, `weka.classifiers.functions.LinearRegression ${flags}`).fit(cpu);
    expectClose(model.state.equation.coefficients, [0.0491, 0.0152, 0.0056, 0.6298, 1.4599], 5e-5);
    expect(model.state.equation.intercept).toBeCloseTo(-56.075, 3);
    expect(model.describe()).toMatch(/1\.4599 +\* CHMAX \+\n +-56\.075$/);
    expect(model.describe()).not.toContain("CHMIN");
  },
);

// From Weka 3.6.14. On cpu the two ways of selecting agree.
test.each([
  ["-S 0", [0, 2]],
  ["-S 1", [0, 1, 2]],
  ["-S 2", [1]],
])("LinearRegression %s keeps the attributes that Weka keeps", (flags, columns) => {
  const rows = "3800 9941 6543 0439 4344 2495 2802 8398 0826".split(" ").map((row) => [...row].map(Number));
  expect([...fromSpec(linear, `LinearRegression -C ${flags}`).fit(table(rows)).state.equation.columns]).toEqual(
    columns,
  );
});

test("under its own name it keeps every attribute", () => {
  expect(linear().fit(cpu).measures()).toEqual({ Terms: 6 });
});

test("the ridge shrinks a slope by (n - 1) / (n - 1 + ridge)", () => {
  const data = table([0, 1, 2, 3, 4].map((x) => [10 * x, 30 * x]));
  expectClose(linear({ ridge: 4 }).fit(data).state.equation.coefficients, [1.5], 1e-12);
});

test("equal columns share their coefficient, and one that others cancel can be dropped", () => {
  const twins = table([1, 2, 4, 8].map((x) => [x, x, 2 * x]));
  expectClose(linear().fit(twins).state.equation.coefficients, [1, 1], 1e-6);
  const rows = randomRows(1, 50, 2, ([, b]) => b).map(([a, b, y]) => [a, a + b / 100, y]);
  expect(linear({ dropCollinear: true }).fit(table(rows)).measures().Terms).toBe(1);
});

test("labels are ordered by their mean target, and a missing one predicts the overall mean", () => {
  const attributes = [
    { name: "size", type: "nominal", values: ["large", "small", "medium"] },
    { name: "y", type: "numeric" },
  ];
  const means = { small: 1, medium: 2, large: 6 };
  const model = linear().fit(fromRows(attributes, Object.entries(means), { target: "y" }));
  const asked = ["small", "medium", "large", null].map((label) => [label, null]);
  expectClose(model.predict(fromRows(attributes, asked)).values, [1, 2, 6, 3], 1e-6);
  expect(model.describe()).toMatch(/1 +\* size=medium,large \+\n +4 +\* size=large/);
});

test("an infinite target is refused", () => {
  expect(() => linear().fit(table([[1, Infinity]]))).toThrow(/infinite values of "y"/);
});
