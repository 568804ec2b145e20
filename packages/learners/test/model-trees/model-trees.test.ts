import { fromRows } from "@mlee/core-data";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { m5, m5rules } from "../../src/index.ts";
import { expectClose, fromSpec, randomRows, table } from "../numeric/tables.ts";

const targetsOf = (rows) => rows.map((row) => row.at(-1));
/** Two planes, with a jump between them. */
const planes = ([x, y]) => (x <= 0 ? 3 * y : 20 - 5 * y);
const steps = table(Array.from({ length: 40 }, (_, x) => [x, x < 10 ? 0 : 8]));

describe.each([m5, m5rules].map((learner) => [learner.name, learner]))("%s", (_, learner) => {
  test("recovers a piecewise linear function", () => {
    const unseen = randomRows(2, 100, 3, planes).filter(([x]) => Math.abs(x) > 0.05);
    const model = learner({ smooth: false }).fit(table(randomRows(1, 300, 3, planes)));
    expectClose(model.predict(table(unseen)).values, targetsOf(unseen), 1e-6);
    expect(model.describe().match(/y =/g)).toHaveLength(2);
    expect(model.describe()).not.toContain("x3");
  });

  test("prunes a line to one model", () => {
    const property = fc.property(fc.integer(), fc.integer({ min: 1, max: 50 }), (seed, slope) => {
      const model = learner().fit(table(randomRows(seed, 60, 2, ([x]) => 4 - slope * x)));
      expectClose(model.predict(table([[3, 0, 0]])).values, [4 - 3 * slope], 1e-5);
    });
    fc.assert(property, { numRuns: 20 });
  });

  test("fits weighted rows", () => {
    const data = table(
      [
        [1, 0],
        [1, 10],
      ],
      { weights: [1, 4] },
    );
    expectClose(learner().fit(data).predict(data).values, [8, 8], 1e-12);
  });

  test("refuses a table too wide for its linear models", () => {
    expect(() => learner().fit(table(randomRows(1, 2, 3000, () => 0)))).toThrow(/at most 2500 columns/);
  });
});

describe("m5", () => {
  test("smooths as Quinlan's formula says", () => {
    // The root predicts 6, and the leaves have 10 and 30 rows.
    const model = m5({ leafModel: "constant" }).fit(steps);
    expectClose(
      model.predict(
        table([
          [0, 0],
          [39, 0],
        ]),
      ).values,
      [(15 * 6) / 25, (30 * 8 + 15 * 6) / 45],
      1e-12,
    );
    expect(model.diagram()).toEqual([
      { label: "x1" },
      { label: "LM1 (10/0.0%)", parent: 0, branch: "<= 9.5" },
      { label: "LM2 (30/0.0%)", parent: 0, branch: "> 9.5" },
    ]);
  });

  test("chooses the threshold that most reduces the standard deviation", () => {
    const spread = (values) => {
      const mean = values.reduce((a, b) => a + b) / values.length;
      return Math.sqrt(values.length * values.reduce((total, value) => total + (value - mean) ** 2, 0));
    };
    const property = fc.property(fc.integer(), (seed) => {
      const targets = targetsOf(randomRows(seed, 20, 1, ([x]) => x));
      const spreads = targets.slice(3).map((_, at) => spread(targets.slice(0, at + 2)) + spread(targets.slice(at + 2)));
      const model = m5({ prune: false }).fit(table(targets.map((target, x) => [x, target])));
      expect(model.diagram()[1].branch).toBe(`<= ${spreads.indexOf(Math.min(...spreads)) + 1.5}`);
    });
    fc.assert(property, { numRuns: 30 });
  });

  test("prunes noise away, unless told not to", () => {
    const data = table(randomRows(5, 200, 1, (_, random) => random.normal()));
    expect(m5().fit(data).measures().Leaves).toBe(1);
    expect(m5({ prune: false }).fit(data).measures().Leaves).toBeGreaterThan(50);
    expect(m5({ prune: false, minSplit: 200 }).fit(data).measures().Leaves).toBe(2);
  });

  test("groups labels by their mean target, and says where missing ones go", () => {
    const values = ["a", "b", "c", "d"];
    const rows = [...values, null].flatMap((label) => Array(10).fill([label, label === "a" || label === "c" ? 0 : 9]));
    const data = fromRows(
      [
        { name: "x", type: "nominal", values },
        { name: "y", type: "numeric" },
      ],
      rows,
      { target: "y" },
    );
    expect(m5().fit(data).describe()).toContain("x in {a, c}: LM1 (20/0.0%)\nx in {b, d} or missing: LM2 (30/0.0%)");
  });

  test("takes Weka's flags", () => {
    expect(fromSpec(m5, "weka.classifiers.trees.M5P -M 4.0 -num-decimal-places 4").options).toEqual(m5().options);
    expect(fromSpec(m5, "M5P -N -U -R -M 7").options).toEqual({
      prune: false,
      smooth: false,
      leafModel: "constant",
      minSplit: 7,
    });
  });
});

test("m5rules takes the largest leaf first, and ends with a rule for all other rows", () => {
  const model = fromSpec(m5rules, "weka.classifiers.rules.M5Rules -U -M 4.0").fit(steps);
  expect(model.describe()).toMatch(/Rule 1 \(30\/0.0%\)\nif x1 > 9.5\nthen y =\s+8\n\nRule 2 \(10\/0.0%\)\ny =\s+0$/);
  expect(model.measures()).toEqual({ Rules: 2, Conditions: 1 });
});

test("m5rules smooths a later rule with the model of all rows", () => {
  // The second tree is one leaf of 10 rows that predicts 0, and the mean of all rows is 6.
  expect(m5rules({ leafModel: "constant" }).fit(steps).predict(steps).values[0]).toBeCloseTo((15 * 6) / 25, 12);
});

test("m5rules prints the conditions on one attribute as one", () => {
  const values = ["a", "b", "c"];
  const labels = [...Array(10).fill("a"), ...Array(30).fill("b"), ...Array(10).fill("c")];
  const target = { name: "y", type: "numeric" };
  const firstLineFor = (attribute, cellOf) => {
    const rows = labels.map((label) => [cellOf(label), 10 * values.indexOf(label)]);
    const model = m5rules({ leafModel: "constant" }).fit(fromRows([attribute, target], rows, { target: "y" }));
    return /^if .*/m.exec(model.describe())[0];
  };
  expect(firstLineFor({ name: "x", type: "nominal", values }, (label) => label)).toBe("if x = b");
  expect(firstLineFor({ name: "x", type: "numeric" }, (label) => values.indexOf(label))).toBe("if x > 0.5 and <= 1.5");
});
