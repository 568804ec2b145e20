import { createRegistry, fromRows, parseSpec } from "@mlee/core-data";
import { withThreads } from "@mlee/runner";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { gbm } from "../../dist/index.js";
import { drawn, logisticRow, logLossOf, mean, normals, rmseOf, targetsOf } from "../problems.ts";
import { noisyTable, tableOf } from "../trees/tables.ts";

const PLAIN = { earlyStopping: "off" };

test("by default a small table is not overfitted, and a spec of the first release is as it was", () => {
  const [train, fresh] = [drawn(300, 1, logisticRow), drawn(5000, 2, logisticRow)];
  expect(logLossOf(gbm().fit(train), fresh)).toBeLessThan(0.64);
  const released =
    "gbm rounds=100 maxLeaves=31 maxDepth=0 learningRate=0.1 minLeaf=20 ridge=0 bins=255 trim=0.2 earlyStopping=auto folds=10 patience=10";
  const model = parseSpec(createRegistry([gbm]), "learner", released).algorithm.fit(train);
  expect(model.measures()).toMatchObject({ Rounds: 100, Trees: 100 });
  expect(logLossOf(model, fresh)).toBeGreaterThan(0.75);
});

test("the statistics of labels that mean nothing teach nothing, and those that mean something do", () => {
  const row = (effect) => (random) => {
    const label = random.int(150);
    return [`v${label}`, effect * ((label % 5) - 2) + random.normal()];
  };
  const errorWith = (effect) =>
    rmseOf(gbm({ labels: "statistics" }).fit(drawn(1500, 1, row(effect))), drawn(4000, 2, row(effect)));
  expect(errorWith(0)).toBeLessThan(1.02);
  // Without the labels it is the root of 3.
  expect(errorWith(1)).toBeLessThan(1.15);
});

describe("sampling", () => {
  const strong = drawn(400, 1, (random) =>
    normals(random, 4).flatMap((x, at, all) => (at < 3 ? x : [x, 3 * all[0] + all[1] + all[2] + x])),
  );
  const rootsOf = (options) =>
    gbm({ ...PLAIN, maxLeaves: 2, learningRate: 1e-6, rounds: 400, ...options }).fit(strong).state.trees;

  test("a node tests the best of its share of the columns", () => {
    const share = (trees) => mean(trees.map(({ attributes }) => Number(attributes[0] === 0)));
    expect(share(rootsOf({}))).toBe(1);
    // It is drawn with a chance of 1/3, or else is the one sure column with a chance of 1/4.
    expect(Math.abs(share(rootsOf({ columnShare: 1 / 3 })) - 0.5)).toBeLessThan(0.1);
  });

  test("random thresholds spread over the rows, and sampled rows move the best one a little", () => {
    const thresholds = (options) =>
      rootsOf(options).flatMap(({ attributes, operands }) => (attributes[0] === 0 ? operands[0] : []));
    const spread = (values) => Math.sqrt(mean(values.map((value) => (value - mean(values)) ** 2)));
    expect(spread(thresholds({}))).toBeLessThan(1e-9);
    expect(spread(thresholds({ rowShare: 0.3 }))).toBeGreaterThan(0.02);
    expect(spread(thresholds({ rowShare: 0.3 }))).toBeLessThan(0.4);
    expect(spread(thresholds({ randomThresholds: true }))).toBeGreaterThan(0.6);
  });

  test("the model is the same on any number of threads", () => {
    const data = noisyTable({ seed: 1, rowCount: 40_000, classCount: 0, labelCounts: [9], missing: 0.05 });
    const learner = gbm({ rounds: 25, rowShare: 0.6, columnShare: 0.5, randomThresholds: true, loss: "absolute" });
    const [alone, shared] = [1, 3].map((jobs) => withThreads(jobs, () => learner.fit(data).state));
    expect(shared).toEqual(alone);
  });
});

describe("losses", () => {
  const groups = tableOf(
    [1, 2, 3, 4, 90].flatMap((y) => [
      [0, y],
      [1, 10 * y],
    ]),
  );
  const levels = (options) => [
    ...gbm({ ...PLAIN, minLeaf: 1, learningRate: 0.3, rounds: 150, ...options })
      .fit(groups)
      .predict(groups)
      .values.subarray(0, 2),
  ];
  const near = (values) => values.map((value) => expect.closeTo(value, 3));

  test("each finds its own centre of a group", () => {
    expect(levels({ loss: "absolute" })).toEqual(near([3, 30]));
    expect(levels({ loss: "quantile", quantile: 0.7 })).toEqual(near([4, 40]));
    for (const loss of ["squared", "poisson", "tweedie"]) expect(levels({ loss })).toEqual(near([20, 200]));
  });

  test("Huber's is not led astray by a few wild targets", () => {
    const row = (wild) => (random) =>
      [random.normal()].flatMap((x) => [x, x + 0.2 * random.normal() + (random.next() < wild ? 200 : 0)]);
    const errorWith = (loss) => rmseOf(gbm({ loss }).fit(drawn(1000, 1, row(0.03))), drawn(2000, 2, row(0)));
    expect(errorWith("huber")).toBeLessThan(0.8);
    expect(errorWith("squared")).toBeGreaterThan(3);
  });

  test("a quantile has its share of new rows below it", () => {
    const row = (random) => [random.next()].flatMap((x) => [x, x + (0.1 + x) * random.normal()]);
    const fresh = drawn(5000, 2, row);
    const { values } = gbm({ loss: "quantile", quantile: 0.9 })
      .fit(drawn(2000, 1, row))
      .predict(fresh);
    expect(mean(targetsOf(fresh).map((y, at) => Number(y <= values[at])))).toBeCloseTo(0.9, 1.3);
  });

  test("what does not suit is refused", () => {
    expect(() => gbm({ loss: "poisson" }).fit(tableOf([[1, -1]]))).toThrow("needs targets of at least 0");
    expect(() => gbm({ loss: "huber" }).fit(tableOf([[1, "a"]]))).toThrow("needs a numeric or date target");
    expect(() => gbm({ quantile: 0.2 })).toThrow("quantile needs loss=quantile");
  });
});

describe("monotone attributes", () => {
  test("no rise of one moves the prediction against its direction", () => {
    const cases = fc.record({
      seed: fc.nat(),
      classCount: fc.constantFrom(0, 2),
      isRising: fc.boolean(),
      positive: fc.constantFrom(0, 1),
      random: fc.boolean(),
    });
    const property = ({ seed, classCount, isRising, positive, random }) => {
      const data = noisyTable({ seed, rowCount: 300, classCount, grains: [50, 50], missing: 0.05 });
      const options = {
        [isRising ? "increasing" : "decreasing"]: ["x0"],
        positiveClass: `v${positive}`,
        randomThresholds: random,
      };
      const model = gbm({ ...PLAIN, rounds: 20, minLeaf: 3, ...options }).fit(data);
      for (const other of [-0.4, 0, 0.3, null]) {
        const sweep = fromRows(
          data.attributes,
          Array.from({ length: 51 }, (_, at) => [at / 50 - 0.5, other, null]),
        );
        const { values, probabilities } = model.predict(sweep);
        const curve = values.map((value, row) => (isRising ? 1 : -1) * (probabilities?.[2 * row + positive] ?? value));
        expect(curve.every((value, at) => at === 0 || value >= curve[at - 1] - 1e-12)).toBe(true);
      }
    };
    fc.assert(fc.property(cases, property), { numRuns: 25 });
  });

  test("a rise that is there is learnt, and classes need one named", () => {
    const row = (random) => [random.normal()].flatMap((x) => [x, x + 0.1 * random.normal()]);
    expect(rmseOf(gbm({ increasing: ["x0"] }).fit(drawn(500, 1, row)), drawn(500, 2, row))).toBeLessThan(0.25);
    expect(() => gbm({ increasing: ["x0"] }).fit(drawn(50, 1, logisticRow))).toThrow(
      'need positiveClass, which must be "a" or "b"',
    );
  });
});
