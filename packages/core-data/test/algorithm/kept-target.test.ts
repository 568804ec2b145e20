import { expect, it, vi } from "vitest";
import {
  defineFilter,
  fromColumns,
  inClassOrder,
  mapCells,
  renameLabels,
  requireKeptTarget,
  selectRows,
  withLabels,
  withTarget,
} from "../../src/index.ts";
import { ANY_DATA } from "../algorithms.ts";

const data = fromColumns({ other: ["a", "a", "b"], size: [1, 2, 3], kind: ["a", "b", "b"] });

function check(target, apply, applyToTraining) {
  const declaration = { name: "f", summary: "", capabilities: ANY_DATA, fit: () => null };
  const filter = defineFilter({ ...declaration, apply: (_, rows) => apply(rows), applyToTraining })();
  const train = withTarget(data, target);
  const { fitted, output } = filter.fit(train);
  requireKeptTarget(fitted, train, output);
}

it.each([
  ["rescales numbers", "size", (rows) => mapCells(rows, "size", (size) => size / 3)],
  ["swaps classes", "kind", (rows) => renameLabels(rows, "kind", { a: "b", b: "a" })],
  ["merges one class into another", "kind", (rows) => renameLabels(rows, "kind", { b: "a" })],
  ["chooses another target with the same labels", "kind", (rows) => withTarget(rows, "other")],
])("refuses a filter that %s", (_, target, apply) => {
  expect(() => check(target, apply)).toThrow(`f changes the target "${target}"`);
});

it("allows classes to be reordered or dropped, and training rows to be moved", () => {
  const reversed = (_, train) => selectRows(train, [2, 1, 0]);
  expect(() => check("kind", (rows) => withLabels(rows, "kind", ["b", "a"]))).not.toThrow();
  expect(() => check("kind", (rows) => withLabels(rows, "kind", ["b"]))).not.toThrow();
  for (const target of ["size", "kind"]) expect(() => check(target, (rows) => rows, reversed)).not.toThrow();
});

it("does not apply a filter again that left the training targets in place", () => {
  const apply = vi.fn((rows) => rows);
  check("size", apply);
  expect(apply).toHaveBeenCalledOnce();
});

it("puts probabilities in another order of classes", () => {
  const ordered = inClassOrder(Float64Array.of(0.25, 0.75, 1, 0), ["c", "a"], ["a", "b", "c"]);
  expect([...ordered]).toEqual([0.75, 0, 0.25, 0, 0, 1]);
});
