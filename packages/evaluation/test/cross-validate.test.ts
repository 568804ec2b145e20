import { c45, majority } from "@mlee/learners";
import { expect, it } from "vitest";
import { crossValidate } from "../src/index.ts";
import { expectClose } from "./close.ts";
import { classTable, numberTable, readExample } from "./tables.ts";

it("gives Weka's figures for its tree and folds on credit-g", async () => {
  const found = crossValidate(c45(), await readExample("credit-g.arff"), { estimation: { method: "weka", folds: 10 } });
  expect(found.confusion.join(" ")).toBe("588,112 183,117");
  expectClose(found.measures, { Error: 0.295, Kappa: 0.2467, MAE: 0.3467, RMSE: 0.4796 }, 4);
  expectClose(found, { relativeAbsoluteError: 0.825233, rootRelativeSquaredError: 1.046565 }, 6);
  expectClose(found.weightedAverage, { rocArea: 0.639, prcArea: 0.657, f1: 0.692 }, 3);
});

it("never trains on a tested row", () => {
  // Without it the others' means are 4, 3 and 2.
  const found = crossValidate(majority(), numberTable([1, 3, 5]), { estimation: { method: "loo" } });
  expectClose(found.measures, { MAE: 2, Correlation: -1 });
  expect(found.relativeAbsoluteError).toBe(1);
});

it("takes ten folds by default, and does not narrow the interval by repeating", () => {
  const data = classTable("aaab".repeat(10));
  const once = crossValidate(majority(), data);
  const thrice = crossValidate(majority(), data, { folds: 5, repeats: 3 });
  expect([once.folds.length, thrice.folds.length]).toEqual([10, 15]);
  expect(thrice.folds.every(({ measures }) => measures.Error === 0.25)).toBe(true);
  expectClose(thrice.interval, once.interval);
});

it("stops when it is aborted", () => {
  const signal = AbortSignal.abort(new Error("stopped"));
  expect(() => crossValidate(majority(), classTable("ab".repeat(10)), { signal })).toThrow("stopped");
});
