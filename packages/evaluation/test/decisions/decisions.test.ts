import fc from "fast-check";
import { expect, it } from "vitest";
import {
  chooseClassWeights,
  computeMeasures,
  dependsOnThreshold,
  leastCostDecisions,
  parseMeasure,
  parseNamedCosts,
  weightedDecisions,
} from "../../src/index.ts";
import { range, scoredOf } from "../tables.ts";

it("reads costs by name, whatever the classes hold and however they are ordered", () => {
  const flat = (text, classes) => parseNamedCosts(text, classes).join(" ");
  expect(flat("bad>good=5, good > bad = 2", ["good", "bad"])).toBe("0,2 5,0");
  expect(flat("Bad>good=5,bad>bad=-.5", ["bad", "good", "ugly"])).toBe("-0.5,5,1 1,0,1 1,1,0");
  expect(flat(">50K><=50K=3,<=50K>>50K=2", ["<=50K", ">50K"])).toBe("0,2 3,0");
  expect(flat("x=1,y>z=4", ["x=1,y", "z"])).toBe("0,4 1,0");
  expect(flat('"a>a">"a"=4', ["a", "a>a"])).toBe("0,1 4,0");
});

it.each([
  ["bad>god=5", /Did you mean "good"/],
  ["bad>good", /expected TRUE>PREDICTED=COST/],
  ["bad>good=5,good=1", /found "good=1"/],
  ["bad>good=5,bad>good=1", /two costs/],
  ["bad>bad>bad=2", /two ways/],
  ["", /expected TRUE/],
])("refuses the costs %j", (text, message) => {
  expect(() => parseNamedCosts(text, ["good", "bad", "bad>bad"])).toThrow(message);
});

it("decides by the least expected cost, and measures the cost", () => {
  const costs = parseNamedCosts("bad>good=5", ["good", "bad"]);
  // "bad" pays from a probability of 1/6.
  expect([...leastCostDecisions(Float64Array.of(0.84, 0.16, 0.83, 0.17, 0, 0), costs)]).toEqual([0, 1, NaN]);
  expect(computeMeasures(scoredOf(2, [0, 1, 1, 1], [1, 0, 1, NaN]), { costs }).Cost).toBe(11 / 4);
});

const valueWith = (scored, weights, name) =>
  computeMeasures({ ...scored, predicted: weightedDecisions(scored.probabilities, weights) })[name];

it.each(["F1", "BalancedError", "Kappa"])("no threshold gives a better %s than the chosen one", (name) => {
  const measure = parseMeasure(name, ["a", "b"]);
  const sign = measure.direction === "lower" ? -1 : 1;
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(1), fc.integer({ min: 1, max: 9 })), { maxLength: 30 }), (more) => {
      const rows = [[0, 2], [1, 9], ...more];
      const actual = rows.map(([truth]) => truth);
      const scored = scoredOf(2, actual, actual, { probabilities: rows.map(([, p]) => [1 - p / 10, p / 10]) });
      const all = range(10).map((step) => sign * valueWith(scored, [step + 0.5, 9.5 - step], name));
      expect(sign * valueWith(scored, chooseClassWeights(scored, measure), name)).toBeCloseTo(Math.max(...all), 9);
    }),
  );
});

it("finds weights for three classes that the likeliest class never gives", () => {
  const probabilities = [0.9, 0.05, 0.05, 0.7, 0.25, 0.05, 0.7, 0.05, 0.25];
  const scored = scoredOf(3, [0, 1, 2], [0, 0, 0], { probabilities });
  const weights = chooseClassWeights(scored, parseMeasure("mcc", ["a", "b", "c"]));
  expect([...weightedDecisions(scored.probabilities, weights)]).toEqual([0, 1, 2]);
  expect(["auc", "recall", "error"].some((name) => dependsOnThreshold(parseMeasure(name, ["a", "b"])))).toBe(false);
});
