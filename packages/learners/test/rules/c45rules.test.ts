import { createContext } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { orderClasses, polish } from "../../src/rules/c45rules/arrange.ts";
import { rulesOfTree } from "../../src/rules/c45rules/generalise.ts";
import { selectRules } from "../../src/rules/c45rules/select.ts";
import { allRows, rowsCovered } from "../../src/rules/core/condition.ts";
import { Cover } from "../../src/rules/core/cover.ts";
import { c45rules } from "../../src/rules/index.ts";
import { pessimisticErrors } from "../../src/trees/c45/pessimistic.ts";
import { GainRatioSplitter } from "../../src/trees/c45/split.ts";
import { CodedTable } from "../../src/trees/core/coded-table.ts";
import { c45 } from "../../src/trees/index.ts";
import { mixedTables, tableOf } from "../trees/tables.ts";
import { conceptOf, copies, truthTable } from "./rules.ts";

const context = createContext();
const { signal } = context;
const range = (from, to) => Int32Array.from({ length: to - from }, (_, at) => from + at);
/** Rows 0 to 49 are of class 0, and 50 to 99 of class 1. */
const halves = new CodedTable(tableOf([...copies(50, [0, "a"]), ...copies(50, [0, "b"])]));
const ruleFor = (label, from, to) => ({ label, rows: range(from, to), bits: 10, errorRate: 0, conditions: [] });

test("undoes the repeated subtree that a tree needs for a disjunction", () => {
  const data = tableOf(truthTable(4, 10, ([f, g, j, k]) => (f && g) || (j && k)));
  expect(c45().fit(data).measures().Leaves).toBe(7);
  const rules = conceptOf(c45rules().fit(data));
  expect(rules.filter((rule) => rule.endsWith("t => yes"))).toEqual([
    "x0 = t and x1 = t => yes",
    "x2 = t and x3 = t => yes",
  ]);
  expect(rules.filter((rule) => rule.endsWith("f => no"))).toEqual([
    "x0 = f and x2 = f => no",
    "x0 = f and x3 = f => no",
    "x1 = f and x2 = f => no",
    "x1 = f and x3 = f => no",
  ]);
});

test("a generalised rule would be worse without any one of its conditions", () => {
  const estimate = pessimisticErrors(0.25);
  fc.assert(
    fc.property(mixedTables([2, 4]), (data) => {
      const table = new CodedTable(data);
      const options = { minLeaf: 2, binary: false, mdl: true, actualThresholds: true };
      const splitter = new GainRatioSplitter(table, options, signal);
      const root = splitter.grow();
      for (const { conditions, label, rows, errorRate } of rulesOfTree(table, root, estimate, signal)) {
        const rateOf = (kept) => {
          const covered = rowsCovered(table, kept, allRows(table));
          return (
            estimate(covered.length, covered.filter((row) => table.classes[row] !== label).length) / covered.length
          );
        };
        expect(rows).toEqual(rowsCovered(table, conditions, allRows(table)));
        expect(errorRate).toBeCloseTo(rateOf(conditions), 12);
        for (const at of conditions.keys()) expect(rateOf(conditions.toSpliced(at, 1))).toBeGreaterThan(errorRate);
      }
    }),
    { numRuns: 25 },
  );
});

test("exceptions cost what a calculation by hand gives", () => {
  const cover = new Cover(halves, 0, allRows(halves));
  cover.add(ruleFor(0, 4, 52));
  // 48 covered with 2 wrong; 52 uncovered with 4 wrong, where 3 are expected.
  const covered = 2 * Math.log2(48 / 2) + 46 * Math.log2(48 / 46);
  const uncovered = 4 * Math.log2(52 / 3) + 48 * Math.log2(52 / 49);
  expect(cover.exceptionBits()).toBeCloseTo(Math.log2(101) + covered + uncovered, 9);
});

test.each([3, 20])("keeps the two rules that are needed, and none of %i that are not", (count) => {
  const needed = [ruleFor(0, 0, 25), ruleFor(0, 25, 50)];
  const idle = Array.from({ length: count }, (_, at) => (at % 2 ? ruleFor(0, at, at + 5) : ruleFor(0, 45, 55 + at)));
  expect(selectRules(halves, 0, [...idle, ...needed], 0.5, context)).toEqual(needed);
});

test("the class with the fewest false positives comes first", () => {
  const [sloppy, careful] = [ruleFor(0, 0, 60), ruleFor(1, 48, 100)];
  expect(orderClasses(halves, [[sloppy], [careful]], signal)).toEqual([careful, sloppy]);
});

test("polishing drops a rule that takes rows from one that gets them right", () => {
  const [harmful, first, second] = [ruleFor(0, 45, 53), ruleFor(0, 0, 50), ruleFor(1, 50, 90)];
  expect(polish(halves, [first, harmful, second], signal)).toEqual([first, second]);
});

test("with no row left over, the default is the commonest class", () => {
  const data = tableOf([...copies(20, ["p", "a"]), ...copies(30, ["q", "b"])]);
  expect(conceptOf(c45rules().fit(data))).toEqual([" => b", "x0 = p => a", "x0 = q => b"]);
});
