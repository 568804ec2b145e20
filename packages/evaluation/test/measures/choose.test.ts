import { expect, it } from "vitest";
import { computeMeasures, measureForImbalance, parseMeasure } from "../../src/index.ts";
import { threeClasses } from "../tables.ts";

const classes = ["good", "very bad: 5%", "Ugly"];

it.each([
  ["auc", "AUC"],
  ["Balanced-Error", "BalancedError"],
  ["log_loss", "LogLoss"],
  ["PR-AUC", "PRAUC"],
  ["cost", "Cost"],
  ["f1:ugly", "F1(Ugly)"],
  ["recall:very bad: 5%", "Recall(very%20bad%3A%205%25)"],
])("reads %s, and its own name %s", (text, name) => {
  expect(parseMeasure(text, classes).name).toBe(name);
  expect(parseMeasure(name, classes)).toEqual(parseMeasure(text, classes));
});

it.each([
  ["loglos", classes, /Did you mean "logloss"/],
  ["auc", [], /not for a numeric target.*rmse/],
  ["f1:god", classes, /no class "god".*Did you mean "good"/],
  ["auc:good", classes, /about all classes/],
  ["recall", classes, /needs one, as in "recall:good"/],
])("refuses %s", (text, known, message) => expect(() => parseMeasure(text, known)).toThrow(message));

it("gives the figures of a named class", () => {
  // Of the 3 rows of the second class, 2 are found, and 2 other rows are taken for it.
  const figure = (kind) => {
    const measure = parseMeasure(`${kind}:${classes[1]}`, classes);
    return computeMeasures(threeClasses(), { measure })[measure.name];
  };
  expect(["precision", "recall", "f1"].map(figure)).toEqual([2 / 4, 2 / 3, 4 / 7]);
  expect(figure("pr-auc")).toBeCloseTo((1 + 2 / 4 + 3 / 7) / 3, 12);
  expect(parseMeasure("f1", ["a", "b"], [3, 9])).toMatchObject({ name: "F1", classCode: 0 });
});

it("ranks by AUC only where one class is nearly all", () => {
  expect(measureForImbalance([50, 950], ["bad", "good"])).toMatchObject({
    measure: { name: "AUC" },
    reason: 'ranked by AUC: 95% of the rows are "good", so the error says little',
  });
  for (const counts of [[30, 70], [0, 70], []]) expect(measureForImbalance(counts, ["a", "b"])).toBeUndefined();
});
