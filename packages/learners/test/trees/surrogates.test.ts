import { createRegistry, fromRows, parseSpec } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cart } from "../../src/trees/index.ts";
import { mixedTables, outputOf, tableOf } from "./tables.ts";

/** x1 falls as x0 rises, the labels of x2 follow x0 roughly, and every attribute has gaps. */
function tableWithGaps(toTarget) {
  const rows = Array.from({ length: 120 }, (_, row) => {
    const [first, last] = [(row * 37) % 101, (row * 53) % 89];
    return [
      row % 5 === 0 ? null : first,
      row % 7 === 0 ? null : 100 - first + ((row * 13) % 31),
      row % 11 === 0 ? null : `v${Math.floor((first + ((row * 7) % 40)) / 36)}`,
      row % 13 === 3 ? null : last,
      toTarget(first + last / 2 + ((row * 11) % 17)),
    ];
  });
  return tableOf(rows);
}

// The expectations are from R's rpart with cp = 0, minbucket = 7, minsplit = 14 and maxdepth = 2.
const AS_RPART = { complexity: 1e-9, minLeaf: 7, maxDepth: 2, printSurrogates: true };

test("for numbers, the leaves, surrogates and predictions are rpart's", () => {
  const data = tableWithGaps((y) => y);
  const model = cart(AS_RPART).fit(data);
  const text = model.describe();
  expect(text).toContain("x3 <= 52.5: 95.8333 (24.0)\n|   x3 > 52.5: 120.7407 (27.0)");
  expect(text).toContain("x1 <= 80: 75.8958 (24.0)\n|   x1 > 80: 47.9889 (45.0)");
  expect(text).toContain("(agreement 0.775)\n  x0 > 54.5 (agreement 0.755)\n  otherwise");
  expect(text).toContain("(agreement 0.604)\n  x1 > 39.5 (agreement 0.563)\n  otherwise");
  expect(text).toContain("x1 <= 80\n  x0 > 35.5 (agreement 0.763)");
  expect(outputOf(model, data).reduce((sum, value, row) => sum + value * row, 0)).toBeCloseTo(560748.299074, 5);
});

test("for classes, the leaves, surrogates and probabilities are rpart's", () => {
  const data = tableWithGaps((y) => (y > 75 ? "high" : "low"));
  const model = cart(AS_RPART).fit(data);
  expect(model.describe()).toContain("x0 <= 52.5: low (62.0/7.0)\nx0 > 52.5: high (58.0/5.0)");
  expect(model.describe()).toContain("(agreement 0.854)\n  x1 > 60.5 (agreement 0.792)\n  x3 > 5.5 (agreement 0.542)");
  const high = outputOf(model, data).filter((_, at) => at % 2 === 0);
  expect(high.reduce((sum, value, row) => sum + value * row, 0)).toBeCloseTo(3498.72080089, 7);
});

test("a value that no training row lacked has a surrogate too, but not under Weka's name", () => {
  const data = tableOf(Array.from({ length: 20 }, (_, row) => [row, -row, row < 8 ? "a" : "b"]));
  const rows = fromRows(
    data.attributes,
    [
      [null, -1, null],
      [null, -15, null],
      [null, null, null],
    ],
    { target: "y" },
  );
  expect([...outputOf(cart().fit(data), rows)]).toEqual([1, 0, 0, 1, 0, 1]);
  const { algorithm } = parseSpec(createRegistry([cart]), "learner", "SimpleCart");
  expect([...outputOf(algorithm.fit(data), rows)]).toEqual([0.4, 0.6, 0.4, 0.6, 0.4, 0.6]);
});

test("training rows are predicted by the leaves that they were counted in", () => {
  fc.assert(
    fc.property(mixedTables([0]), (data) => {
      const model = cart({ prune: false }).fit(data);
      const { kinds, weights } = model.state.tree;
      const predicted = [...outputOf(model, data)];
      const counts = [...new Set(predicted)].map((value) => predicted.filter((other) => other === value).length);
      expect(counts.sort()).toEqual([...weights.filter((_, node) => kinds[node] === 0)].sort());
    }),
    { numRuns: 15 },
  );
});
