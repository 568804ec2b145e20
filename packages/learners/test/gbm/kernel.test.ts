import { createDataset, createRandom, selectRows, sparseColumnOf, withWeights } from "@mlee/core-data";
import { withThreads } from "@mlee/runner";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { gbmKernel } from "../../dist/gbm/kernel.js";
import { gbm as anyGbm } from "../../dist/index.js";
import { expectClose, table } from "../numeric/tables.ts";
import { noisyTable } from "../trees/tables.ts";
import { plainBoosting } from "./plain-boosting.ts";

/** Without inner folds, and so with the plain defaults. */
const gbm = (options = {}) => anyGbm({ earlyStopping: "auto", ...options });

const EXACT = { learningRate: 0.3, trim: 0, earlyStopping: "off" };
const ONE_TREE = { rounds: 1, learningRate: 1, minLeaf: 1, earlyStopping: "off" };

function storedSparse(data) {
  return {
    ...data,
    columns: data.columns.map((column, at) => (at === data.target ? column : sparseColumnOf(data, at))),
  };
}

function expectPlainResult({ seed, rowCount, dense, sparse, classCount, ...limits }) {
  const random = createRandom(seed);
  const classes = classCount > 1 ? [..."abc"].slice(0, classCount) : undefined;
  const rows = Array.from({ length: rowCount }, (_, row) => {
    const inputs = [
      ...Array.from({ length: dense }, (_, at) => (at % 2 && random.next() < 0.2 ? null : random.int(3 + at) - 1)),
      ...Array.from({ length: sparse }, (_, at) => (random.next() < 0.12 ? random.int(4) : Number(at === 0))),
    ];
    const signal = inputs[0] + inputs.at(-1) + random.normal();
    return [...inputs, classes?.[row < classCount ? row : Math.floor(Math.abs(signal)) % classCount] ?? signal];
  });
  // Uneven weights leave no two tests with the same gain.
  const raw = rows.map(() => 0.5 + random.next());
  const total = raw.reduce((a, b) => a + b);
  const weights = raw.map((weight) => (weight * rowCount) / total);
  const options = { ...EXACT, ...limits };
  const data = table(rows, { classes, weights });
  const model = gbm(options).fit(data);
  const { probabilities, values } = model.predict(data);
  const expected = plainBoosting(rows, weights, classes, options);
  expect(expected.findIndex((value, at) => !(Math.abs((probabilities ?? values)[at] - value) < 1e-6))).toBe(-1);
  expect(gbm(options).fit(storedSparse(data)).state).toEqual(model.state);
}

test("fits what plain boosting fits, however the columns are stored", () => {
  const between = (min, max) => fc.integer({ min, max });
  const shapes = fc.record({
    seed: fc.integer(),
    rowCount: between(20, 90),
    dense: between(1, 19),
    sparse: fc.constantFrom(0, 3, 12),
    classCount: between(1, 3),
    rounds: between(1, 3),
    maxLeaves: between(2, 6),
    minLeaf: between(1, 6),
    ridge: fc.constantFrom(0, 2.5),
  });
  fc.assert(fc.property(shapes, expectPlainResult), { numRuns: 40 });
});

test("and so it does on a table that is cut into shards, parts and panels", () => {
  const limits = { rounds: 2, maxLeaves: 4, minLeaf: 5, ridge: 0 };
  expectPlainResult({ seed: 1, rowCount: 33_001, dense: 3, sparse: 8, classCount: 2, ...limits });
});

test.each([0, 2, 5])("with %i classes, the model is the same on any number of threads", (classCount) => {
  const grains = Array.from({ length: 18 }, (_, at) => [2, 40, 1e6][at % 3]);
  const data = noisyTable({ seed: 1, rowCount: 40_000, classCount, grains, labelCounts: [30], missing: 0.05 });
  const [alone, ...shared] = [1, 2, 3].map((jobs) => withThreads(jobs, () => gbm({ rounds: 12 }).fit(data).state));
  expect(shared).toEqual([alone, alone]);
});

test("bins hold equal numbers of rows, however the values are spread", () => {
  const spreads = [
    (x) => x,
    (x) => Math.exp(x / 3),
    (x) => x ** 9 * 1e-300,
    (x) => 1e9 + x * 1e-6,
    (x) => 1 / (1999.5 - x),
  ];
  for (const spread of spreads) {
    const sorted = Array.from({ length: 4000 }, (_, at) => spread(at - 2000))
      .with(0, -Infinity)
      .with(-1, Infinity);
    const data = table(createRandom(1).shuffle(sorted.map((value, rank) => [value, rank])));
    const model = gbm({ ...ONE_TREE, bins: 200, maxLeaves: 500 }).fit(data);
    const levels = model.predict(table(sorted.map((value) => [value, 0]))).values;
    expectClose(
      levels,
      sorted.map((_, rank) => 20 * Math.floor(rank / 20) + 9.5),
      1e-6,
    );
  }
});

test("a target a billion times the others, or such a weight, leaves their pattern visible", () => {
  const rows = Array.from({ length: 1000 }, (_, row) => (row === 0 ? [2, 1e9] : [row % 2, row % 2]));
  const data = table(rows);
  const fitted = (train) =>
    gbm({ ...ONE_TREE, rounds: 2 })
      .fit(train)
      .predict(selectRows(data, [1, 2])).values;
  expectClose(fitted(data), [1, 0], 1e-5);
  const weights = rows.map((_, row) => (row === 0 ? 1e8 : 1));
  expectClose(fitted(withWeights(table(rows.with(0, [2, 1])), weights)), [1, 0], 1e-5);
});

test("limits beyond any table's size mean no limit, or no test", () => {
  const data = table(Array.from({ length: 300 }, (_, x) => [x, x]));
  expect(
    gbm({ ...ONE_TREE, maxLeaves: 2 ** 40, maxDepth: 2 ** 32 + 1 })
      .fit(data)
      .measures().Leaves,
  ).toBe(255);
  expect(
    gbm({ ...ONE_TREE, minLeaf: 2 ** 32 + 1 })
      .fit(data)
      .measures().Leaves,
  ).toBe(1);
});

test.each([0, 3])("with %i classes, the model is the same at addresses above 2 GB", (classCount) => {
  const noisy = noisyTable({ seed: 1, rowCount: 40_000, classCount, labelCounts: [30], missing: 0.05 });
  const fit = () => gbm({ rounds: 2 }).fit(storedSparse(noisy)).state;
  const expected = fit();
  const kernel = gbmKernel("gbm");
  onTestFinished(() => vi.restoreAllMocks());
  for (const top of [2 ** 31 - 2 ** 21, 3 * 2 ** 30]) {
    vi.spyOn(kernel, "clear").mockImplementation(() => Object.assign(kernel, { top }));
    expect(fit()).toEqual(expected);
  }
});

test("a table past the kernel's memory is refused before it is binned", () => {
  const columns = Array(1500).fill({ kind: "numbers", values: new Float64Array(1_500_000) });
  const attributes = columns.map((_, at) => ({ name: `x${at}`, type: "numeric" }));
  expect(() => gbm().fit(createDataset({ attributes, columns, target: 0 }))).toThrow(/gbm would need.*4 GB/);
});
