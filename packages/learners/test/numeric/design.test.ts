import { createDataset, createRandom, fromRows, selectRows } from "@mlee/core-data";
import { cellsOf, inWorkspace } from "@mlee/core-data/math";
import { expect, test } from "vitest";
import { lda, logistic, mlp, rbf, svm } from "../../src/functions/index.ts";
import { encodeDenseRows, encodeSparseRows } from "../../src/numeric/design.ts";
import { columnNames, fitEncoding } from "../../src/numeric/encoding.ts";
import { linear, mars } from "../../src/regression/index.ts";
import { accuracy, expectClose, randomRows, table } from "./tables.ts";

const encodedCells = (encoding, data) =>
  inWorkspace("test", () =>
    cellsOf({ ...encodeDenseRows("test", encoding, data), columnCount: encoding.scales.length }),
  );

const attributes = [
  { name: "size", type: "numeric" },
  { name: "same", type: "numeric" },
  { name: "colour", type: "nominal", values: ["red", "green", "blue"] },
  { name: "open", type: "nominal", values: ["no", "yes"] },
];
const train = fromRows(attributes, [
  [2, 7, "red", "no"],
  [6, 7, "blue", "yes"],
  [null, 7, "blue", "no"],
]);

test("gaps are filled, labels become columns, and what is constant is left out", () => {
  const encoding = fitEncoding(train, { scaling: "normalise", anyOrigin: false });
  expect(columnNames(encoding, train)).toEqual(["size", "colour=red", "colour=blue", "open=yes"]);
  const rows = fromRows(attributes, [
    [10, 1, "green", "yes"],
    [Infinity, null, null, null],
  ]);
  expectClose(encodedCells(encoding, rows), [2, 0, 0, 1, 0.5, 0, 1, 0], 1e-15);
});

test("standardised columns have mean 0 and standard deviation 1", () => {
  const cells = encodedCells(fitEncoding(train, { scaling: "standardise", anyOrigin: false }), train);
  expectClose([cells[0], cells[4], cells[8]], [-1, 1, 0], 1e-15);
  expectClose(
    [cells[1], cells[5], cells[9]],
    [2, -1, -1].map((value) => value / Math.sqrt(3)),
    1e-15,
  );
});

test("where the origin is free, a column that is mostly 0 keeps its zeros", () => {
  const data = table([0, 0, 0, -4].map((x) => [x, 1]));
  expectClose(
    encodeSparseRows("test", fitEncoding(data, { scaling: "standardise", anyOrigin: true }), data).values,
    [-2],
    1e-15,
  );
});

test.each([1e-90, 1e90])("values of the order of %d are learnt as well as ordinary ones", (unit) => {
  const rows = randomRows(1, 60, 2, ([a, b]) => (a > b ? "a" : "b")).map(([a, b, y]) => [
    unit * a,
    unit * (b + 1e6),
    y,
  ]);
  const data = table(rows, { classes: ["a", "b"] });
  for (const learner of [lda(), logistic(), svm({ cost: 100 }), rbf()])
    expect(accuracy(learner.fit(data), data)).toBeGreaterThan(0.9);
  const line = table(rows.map(([a, b]) => [a, b, a / unit]));
  for (const learner of [linear(), mars()]) {
    expectClose(
      learner.fit(line).predict(line).values,
      rows.map(([a]) => a / unit),
      1e-6,
    );
  }
});

/** Each word is in 4 rows, three of them of one class. Dense, it would take 1.15 GB. */
function wideTable(target) {
  const [length, width] = [12_000, 12_000];
  const random = createRandom(1);
  const words = Array.from({ length: width }, (_, word) => {
    const rows = [0, 0, 0, 1].map((other, quarter) => 2 * (1500 * quarter + random.int(1500)) + ((word + other) % 2));
    return { kind: "sparse", length, rows: Int32Array.from(rows), values: Float64Array.of(1, 1, 1, 1) };
  });
  const parity = Int32Array.from({ length }, (_, row) => row % 2);
  const column =
    target.type === "nominal"
      ? { kind: "codes", values: parity }
      : { kind: "numbers", values: new Float64Array(parity) };
  const inputs = words.map((_, word) => ({ name: `w${word}`, type: "numeric" }));
  return createDataset({ attributes: [...inputs, target], columns: [...words, column], target: width });
}

test("wide sparse data is learnt by logistic and svm, and refused by the dense methods", () => {
  const classes = wideTable({ name: "y", type: "nominal", values: ["even", "odd"] });
  const some = selectRows(classes, [...Array(500).keys()]);
  for (const learner of [logistic(), svm({ tolerance: 0.1 })])
    expect(accuracy(learner.fit(classes), some)).toBeGreaterThan(0.85);
  const refusal = expect.objectContaining({ code: "unsupported", message: expect.stringContaining("svm or logistic") });
  for (const learner of [lda(), mlp(), rbf()]) expect(() => learner.fit(classes)).toThrow(refusal);
  const numbers = wideTable({ name: "y", type: "numeric" });
  for (const learner of [linear(), mars()]) expect(() => learner.fit(numbers)).toThrow(refusal);
});
