import { createDataset, fromRows, selectRows, withWeights } from "@mlee/core-data";
import { describe, expect, test } from "vitest";
import { gbm as anyGbm } from "../../src/index.ts";
import { expectClose, randomRows, table } from "../numeric/tables.ts";

/** Without inner folds, and so with the plain defaults. */
const gbm = (options = {}) => anyGbm({ earlyStopping: "auto", ...options });

const ONE_TREE = { rounds: 1, learningRate: 1, minLeaf: 1 };
const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
const errorOf = (model, rows, data) =>
  mean(
    Array.from(model.predict(data).values, (code, at) =>
      Number(data.attributes.at(-1).values[code] !== rows[at].at(-1)),
    ),
  );

describe("one tree", () => {
  test("takes a share of the Newton step, which ridge shrinks", () => {
    // The mean is 5, and each leaf has two residuals of 5: 0.5 * 10 / (2 + 3) = 1.
    const data = table([0, 0, 1, 1].map((x) => [x, 10 * x]));
    const model = gbm({ ...ONE_TREE, learningRate: 0.5, ridge: 3 }).fit(data);
    expectClose(model.predict(data).values, [4, 4, 6, 6], 1e-12);
  });

  test("moves the log odds by gradient over hessian", () => {
    // At p = 1/2 that is (1/2) / (1/4).
    const data = table(
      [
        [0, "a"],
        [1, "b"],
      ],
      { classes: ["a", "b"] },
    );
    expect(gbm(ONE_TREE).fit(data).predict(data).probabilities[0]).toBeCloseTo(1 / (1 + Math.exp(-2)), 12);
  });

  test("parts labels into any two sets, with missing as one of them", () => {
    const values = [..."abcdef"];
    const rows = [...values, null].flatMap((label) =>
      Array(12).fill([label, ["a", "d", "e", null].includes(label) ? 1 : 0]),
    );
    const data = fromRows(
      [
        { name: "x", type: "nominal", values },
        { name: "y", type: "numeric" },
      ],
      rows,
      { target: "y" },
    );
    expectClose(
      gbm({ ...ONE_TREE, maxLeaves: 2 })
        .fit(data)
        .predict(data).values,
      rows.map(([, y]) => y),
      1e-12,
    );
  });

  test("sends a missing value that training never had to the larger side", () => {
    for (const sign of [1, -1]) {
      const model = gbm(ONE_TREE).fit(table([0, 0, 0, sign].map((x) => [x, 7 + x])));
      expectClose(model.predict(table([[null, 0]])).values, [7], 1e-12);
    }
  });

  test("is limited by bins, leaves and depth", () => {
    const data = table(Array.from({ length: 64 }, (_, x) => [x, x]));
    const levels = (options) => [
      ...new Set(
        gbm({ ...ONE_TREE, ...options })
          .fit(data)
          .predict(data).values,
      ),
    ];
    expectClose(levels({ bins: 4 }), [7.5, 23.5, 39.5, 55.5], 1e-9);
    expect(levels({ maxLeaves: 5 })).toHaveLength(5);
    expect(levels({ maxDepth: 3 })).toHaveLength(8);
  });
});

describe("boosting", () => {
  const classes = ["a", "b", "c"];
  const sector = ([x, y]) => (x > 0.3 ? "a" : x + y > 0 ? "b" : "c");

  test("leaves (1 - rate) of the residual in each round", () => {
    const data = table([
      [0, -1],
      [1, 1],
    ]);
    expectClose(gbm({ rounds: 10, minLeaf: 1 }).fit(data).predict(data).values, [0.9 ** 10 - 1, 1 - 0.9 ** 10], 1e-12);
  });

  test("converges on the weighted frequencies of the classes, at any scale of the weights", () => {
    const data = table(
      [0, 1].flatMap((x) => classes.map((label) => [x, label])),
      { classes },
    );
    for (const scale of [1, 1e-9]) {
      const model = gbm({ minLeaf: 1, learningRate: 0.3 }).fit(
        withWeights(
          data,
          [1, 2, 7, 5, 4, 1].map((weight) => weight * scale),
        ),
      );
      expectClose(model.predict(selectRows(data, [0, 3])).probabilities, [0.1, 0.2, 0.7, 0.5, 0.4, 0.1], 1e-6);
    }
  });

  test("finds the attributes that matter, with and without trimming", () => {
    const [rows, unseen] = [1, 2].map((seed) => randomRows(seed, 800, 3, sector));
    const models = [0, 0.2].map((trim) =>
      gbm({ rounds: 25, learningRate: 0.3, maxLeaves: 6, minLeaf: 5, trim }).fit(table(rows, { classes })),
    );
    expect(models[0].state.trees).not.toEqual(models[1].state.trees);
    for (const model of models) {
      expect(errorOf(model, unseen, table(unseen, { classes }))).toBeLessThan(0.04);
      expect(model.state.importance[2]).toBeLessThan(0.02);
      expect(model.describe()).toMatch(/25 rounds, 75 trees.*\n0\.\d+ +x1\n0\.\d+ +x2/s);
    }
  });

  test("stops early on noise, and not on signal", () => {
    const roundsFor = (targetOf) =>
      gbm({ earlyStopping: "on", rounds: 30 })
        .fit(table(randomRows(3, 600, 2, targetOf)))
        .measures().Rounds;
    expect(roundsFor((_, random) => random.normal())).toBeLessThan(10);
    expect(roundsFor(([x]) => x)).toBe(30);
  });

  test("keeps a wide sparse table sparse", () => {
    const length = 20_000;
    const column = (rows) => ({
      kind: "sparse",
      length,
      rows: Int32Array.from(rows),
      values: new Float64Array(rows.length).fill(1),
    });
    const telling = Array.from({ length: 50 }, (_, at) => 400 * at);
    const columns = [...Array.from({ length: 5000 }, (_, at) => column([at])), column(telling), column(telling)];
    const attributes = columns.map((_, at) => ({ name: `w${at}`, type: "numeric" }));
    const data = createDataset({ attributes, columns, target: columns.length - 1 });
    const model = gbm({ rounds: 1, learningRate: 1, earlyStopping: "off" }).fit(data);
    expectClose(model.predict(selectRows(data, [400, 401])).values, [1, 0], 1e-9);
  });

  test("refuses infinite targets", () => {
    expect(() => gbm().fit(table([[1, Infinity]]))).toThrow(/infinite/);
  });
});
