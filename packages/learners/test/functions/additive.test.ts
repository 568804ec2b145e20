import { numbersOf } from "@mlee/core-data";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { additive, elasticNet, logistic } from "../../src/index.ts";
import { drawn, logisticRow, logLossOf, mean, normals, rmseOf, targetsOf } from "../problems.ts";
import { largestGap, tableOf } from "../trees/tables.ts";

const deviationOf = (values) => Math.sqrt(mean(values.map((value) => (value - mean(values)) ** 2)));

describe("elastic-net", () => {
  test("meets the conditions of its minimum: no column's slope is above the penalty, and a used one's equals it", () => {
    const cases = fc.record({
      seed: fc.nat(),
      lassoShare: fc.constantFrom(0, 0.3, 1),
      penalty: fc.constantFrom(0.003, 0.05),
      hasClasses: fc.boolean(),
    });
    const property = ({ seed, lassoShare, penalty, hasClasses }) => {
      const data = drawn(80, seed, (random) => {
        const [a, b, c, noise] = normals(random, 4);
        const y = a + 0.3 * b + noise;
        return [a, 5 * (a + b), c + 7, hasClasses ? "ab"[Number(y > 0)] : 10 * y];
      });
      const model = elasticNet({ lassoShare, penalty, tolerance: 1e-16 }).fit(data);
      const { values, probabilities } = model.predict(data);
      const unit = hasClasses ? 1 : deviationOf(targetsOf(data)) * Math.sqrt(80 / 79);
      const misses = targetsOf(data).map((y, row) => (y - (probabilities?.[2 * row + 1] ?? values[row])) / unit);
      expect(mean(misses)).toBeCloseTo(0, 6);
      for (const [column, coefficient] of model.state.linear.coefficients.subarray(0, 3).entries()) {
        const x = numbersOf(data, column);
        const slope = mean(misses.map((miss, row) => miss * (x[row] - mean(x)))) / deviationOf(x);
        const pull = penalty * (lassoShare * Math.sign(coefficient) + (1 - lassoShare) * coefficient);
        if (coefficient === 0) expect(Math.abs(slope)).toBeLessThanOrEqual(penalty * lassoShare + 1e-6);
        else expect(slope).toBeCloseTo(pull, 6);
      }
    };
    fc.assert(fc.property(cases, property), { numRuns: 30 });
  });

  test("with no lasso, three classes get the probabilities of logistic under the same ridge", () => {
    const data = drawn(150, 1, (random) =>
      [random.normal(), "pqr"[random.int(3)]].flatMap((x, at, [a]) =>
        at ? [x, "abc"[Math.max(0, Math.min(2, Math.round(1 + a + random.normal())))]] : x,
      ),
    );
    const [ours, theirs] = [
      elasticNet({ lassoShare: 0, penalty: 0.02, tolerance: 1e-14 }),
      logistic({ ridge: (0.02 * 150) / 2, tolerance: 1e-12 }),
    ];
    expect(
      largestGap(ours.fit(data).predict(data).probabilities, theirs.fit(data).predict(data).probabilities),
    ).toBeLessThan(1e-5);
  });

  test("finds three columns among more than it has rows", () => {
    const row = (random) =>
      [normals(random, 200)].flatMap((x) => [...x, 2 * x[3] - 2 * x[50] + 2 * x[199] + 0.5 * random.normal()]);
    const model = elasticNet({ lassoShare: 1 }).fit(drawn(100, 1, row));
    expect(rmseOf(model, drawn(500, 2, row))).toBeLessThan(0.7);
    expect(model.state.linear.coefficients.filter(Boolean).length).toBeLessThan(50);
    expect(model.describe()).toMatch(/\nx50 +-[12]\.\d/);
  });

  test("under the loss poisson, effects multiply", () => {
    const data = tableOf([
      [0, 0, 2],
      [1, 0, 6],
      [0, 1, 10],
      [2, 0, 18],
    ]);
    const model = elasticNet({ loss: "poisson", penalty: 1e-9, tolerance: 1e-14 }).fit(data);
    expect(model.predict(tableOf([[2, 1, 0]])).values[0]).toBeCloseTo(90, 2);
  });
});

describe("additive", () => {
  const row = (random) => {
    const [a, b, c] = [4 * random.next() - 2, Math.exp(random.normal()), random.normal()];
    const isKnown = random.next() < 0.9;
    return [a, b, isKnown ? c : null, Math.sin(2 * a) + Math.log(b) + (isKnown ? 0 : 2) + 0.2 * random.normal()];
  };

  test("follows a wave, a logarithm and a gap down to the noise, where a line cannot", () => {
    const [train, fresh] = [drawn(1500, 1, row), drawn(2000, 2, row)];
    const model = additive().fit(train);
    expect(rmseOf(model, fresh)).toBeLessThan(0.25);
    expect(rmseOf(elasticNet().fit(train), fresh)).toBeGreaterThan(0.9);
    expect(model.describe()).toMatch(/\nx2 missing +(1\.9|2\.0)/);
  });

  test("loses little to a line where the truth is one, and stays level beyond its training rows", () => {
    const model = additive().fit(drawn(400, 1, logisticRow));
    expect(logLossOf(model, drawn(5000, 2, logisticRow))).toBeLessThan(0.62);
    const { probabilities } = model.predict(tableOf([50, 1e300, Infinity].map((x) => [x, 0, 0, 0, 0, "a"])));
    expect([probabilities[3], probabilities[5]]).toEqual([probabilities[1], probabilities[1]]);
  });
});
