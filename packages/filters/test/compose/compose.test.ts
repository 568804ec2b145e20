import { cellsOf, fromColumns, hideTargets, toRecords } from "@mlee/core-data";
import { majority } from "@mlee/learners";
import { expect, test } from "vitest";
import { addPredictions, chain, identity } from "../../src/compose/index.ts";
import { calculate, derive, where } from "../../src/expressions/index.ts";

const data = fromColumns({ x: [1, 2, 4, 100], class: [..."ppqp"] }, { target: "class" });

test("each filter of a chain is fitted on the training output of the one before", () => {
  const filter = [where({ expression: "x < 50" }), calculate({ expression: "A/MAX" })];
  const { fitted, output } = chain({ filter }).fit(data);
  expect(cellsOf(output, "x")).toEqual([0.25, 0.5, 1]);
  expect(cellsOf(fitted.apply(data), "x")).toEqual([0.25, 0.5, 1, 25]);
});

test("a chain streams only if all its filters do", () => {
  expect(chain({ filter: [identity(), derive()] }).streams).toBe(true);
  expect(chain({ filter: [identity(), calculate()] }).streams).toBe(false);
});

test("predictions, probabilities and errors are added, with or without targets", () => {
  const { fitted, output } = addPredictions({ learner: majority(), distribution: true, error: true }).fit(data);
  const shares = { distribution_p: expect.closeTo(4 / 6), distribution_q: expect.closeTo(2 / 6) };
  expect(toRecords(output)[2]).toEqual({ x: 4, class: "q", classification: "p", ...shares, error: "yes" });
  expect(toRecords(fitted.apply(hideTargets(data)))[2]).toMatchObject({ classification: "p", error: null });
});

test("the prediction can take the target's place", () => {
  const { output } = addPredictions({ learner: majority(), dropTarget: true }).fit(data);
  expect([output.target, toRecords(output)[2]]).toEqual([1, { x: 4, classification: "p" }]);
});
