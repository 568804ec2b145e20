import { selectRows } from "@mlee/core-data";
import { expect, test } from "vitest";
import { lda } from "../../src/functions/index.ts";
import { accuracy, example, expectClose, randomRows, table } from "../numeric/tables.ts";

const classes = ["a", "b"];

test("iris gets scikit-learn's posterior probabilities, and Fisher's three errors", async () => {
  const iris = await example("iris");
  const model = lda().fit(iris);
  const expected = [0, 0.26048, 0.73952, 0, 0.14359, 0.85641, 0, 0.73215, 0.26785];
  expectClose(model.predict(selectRows(iris, [70, 83, 133])).probabilities, expected, 5e-5);
  expect(accuracy(model, iris)).toBe(147 / 150);
});

test("repeated and dependent columns change nothing", () => {
  const rows = randomRows(1, 50, 2, ([a, b], random) => (a + b > random.normal() ? "a" : "b"));
  const plain = table(rows, { classes });
  const singular = table(
    rows.map(([a, b, y]) => [a, b, a, a - b, y]),
    { classes },
  );
  for (const ridge of [1e-6, 0]) {
    expectClose(
      lda({ ridge }).fit(singular).predict(singular).probabilities,
      lda().fit(plain).predict(plain).probabilities,
      1e-5,
    );
  }
});

test("a column that is constant within each class is used, even with more columns than rows", () => {
  const rows = randomRows(2, 40, 30, ([a]) => (a > 0 ? "a" : "b")).map((row) => [Number(row[0] > 0), ...row.slice(1)]);
  expect(accuracy(lda().fit(table(rows.slice(0, 25), { classes })), table(rows, { classes }))).toBeGreaterThan(0.95);
});

test("a weight counts as that many rows", () => {
  const rows = randomRows(3, 20, 2, (_, random) => classes[random.int(2)]);
  const weighted = table(rows, { classes, weights: rows.map((_, row) => (row < 5 ? 2 : 1)) });
  const repeated = table([...rows, ...rows.slice(0, 5)], { classes });
  expectClose(
    lda().fit(weighted).predict(weighted).probabilities,
    lda().fit(repeated).predict(weighted).probabilities,
    1e-12,
  );
});
