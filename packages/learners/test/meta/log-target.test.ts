import { createRandom, fromRecords, numbersOf, withTarget } from "@mlee/core-data";
import { encodeLabels } from "@mlee/filters";
import { expect, test } from "vitest";
import { c45, filtered, forest, linear, logTarget } from "../../src/index.ts";

function table(count, target) {
  const random = createRandom(1);
  const rows = Array.from({ length: count }, (_, row) => ({ x: 4 * random.next(), k: `k${row % 3}` }));
  return withTarget(fromRecords(rows.map((row) => ({ ...row, y: target(row.x, random) }))), "y");
}

test("log-target predicts a log-normal target's mean, in its units", () => {
  const model = logTarget().fit(table(4000, (x, random) => Math.exp(1.5 * x + 0.6 * random.normal())));
  const [predicted] = model.predict(fromRecords([{ x: 2, k: "k0" }])).values;
  // The median, exp(3), is 16% lower.
  expect(predicted / Math.exp(3 + 0.6 ** 2 / 2)).toBeCloseTo(1, 1);
  expect(model.describe()).toContain("x = log(y)");
  expect(model.predict(fromRecords([{ x: 500, k: "k0" }])).values[0]).toBeLessThan(1e4);
});

test("log-target leaves a target alone that is linear, or negative", () => {
  for (const offset of [1, -5]) {
    const data = table(200, (x, random) => 30 * x + offset + random.next());
    expect(logTarget().fit(data).predict(data)).toEqual(linear().fit(data).predict(data));
  }
});

test("filtered has parts just where its base has, and they give the same model", () => {
  const data = table(60, (x, random) => x + random.next());
  const filter = [encodeLabels({ minLabels: 2 })];
  expect(filtered({ filter, base: c45() }).inParts).toBeUndefined();
  const learner = filtered({ filter, base: forest({ size: 3 }) });
  const fit = learner.inParts(data);
  const { model } = fit.join([0, 1, 2].map((index) => learner.inParts(data).fitPart(index)));
  expect(model.state).toEqual(learner.fit(data).state);
  expect(model.predict(data).values).toHaveLength(numbersOf(data, "y").length);
});
