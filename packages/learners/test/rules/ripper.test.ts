import { createContext, createRandom, createRegistry, numbersOf, parseSpec } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { allRows, relates } from "../../src/rules/core/condition.ts";
import { ripper } from "../../src/rules/index.ts";
import { RuleGrower } from "../../src/rules/ripper/grow.ts";
import { pruneRule, purity, splitRows } from "../../src/rules/ripper/prune.ts";
import { ruleBits } from "../../src/rules/ripper/rule-set.ts";
import { CodedTable } from "../../src/trees/core/coded-table.ts";
import { lossOn, mixedTables, outputOf, tableOf } from "../trees/tables.ts";
import { conceptOf, copies, rulesOf, truthTable } from "./rules.ts";

const { signal } = createContext();
const concept = ([a, b, c, d, e]) => (a && b) || (c && d && e);

function noisyConcept(seed, noise) {
  const random = createRandom(seed);
  return tableOf(truthTable(9, 2, (bits) => !!concept(bits) !== random.next() < noise));
}

test("recovers a formula through a tenth of wrong classes", () => {
  expect(conceptOf(ripper().fit(noisyConcept(1, 0.1)))).toEqual([
    " => no",
    "x0 = t and x1 = t => yes",
    "x2 = t and x3 = t and x4 = t => yes",
  ]);
});

test("finds no rule in noise, unless it may not prune", () => {
  const data = noisyConcept(2, 0.5);
  expect(ripper().fit(data).measures().Rules).toBeLessThanOrEqual(2);
  expect(ripper({ prune: false, checkError: false }).fit(data).measures().Rules).toBeGreaterThan(20);
});

test("the optimisation passes bring the rules nearer to the truth", () => {
  const truth = noisyConcept(0, 0);
  const errorsWith = (optimisations) =>
    [1, 2, 3, 4, 5, 6].reduce(
      (sum, seed) => sum + lossOn(ripper({ optimisations }).fit(noisyConcept(seed, 0.25)), truth),
      0,
    );
  expect(errorsWith(2)).toBeLessThan(errorsWith(0));
});

test("takes the classes from the rarest on, and a missing value meets no condition", () => {
  const data = tableOf([
    ...copies(30, [1, "common"]),
    ...copies(9, [5, "rare"]),
    ...copies(15, [3, "middling"]),
    [null, "common"],
  ]);
  const model = ripper().fit(data);
  expect(rulesOf(model)).toEqual([
    "if x0 > 4 then rare (9.0)",
    "if x0 > 2 then middling (15.0)",
    "otherwise common (31.0)",
  ]);
  expect([...outputOf(model, data).slice(-3)]).toEqual([1, 0, 0]);
});

test("the first condition has the highest FOIL gain of all", () => {
  fc.assert(
    fc.property(mixedTables([2, 4]), (data) => {
      const table = new CodedTable(data);
      const countOf = (rows) => rows.filter((row) => table.classes[row] === 0).length;
      const rows = [...allRows(table)];
      const gainOf = (values, relation, operand) => {
        const covered = rows.filter((row) => !Number.isNaN(values[row]) && relates(values[row], relation, operand));
        const positives = countOf(covered);
        return positives && positives * Math.log2(positives / covered.length / (countOf(rows) / rows.length));
      };
      const gains = table.inputs.flatMap(({ attribute, nominal }) => {
        const values = numbersOf(data, attribute);
        const known = [...new Set(values)].filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
        if (nominal) return known.map((label) => gainOf(values, 2, label));
        return known.slice(0, -1).flatMap((value) => [gainOf(values, 0, value), gainOf(values, 1, value)]);
      });
      const [first] = new RuleGrower(table, 0, signal).grow(0, [], allRows(table));
      const gain = first ? gainOf(numbersOf(data, first.input.attribute), first.relation, first.operand) : 0;
      expect(gain).toBeCloseTo(Math.max(0, ...gains), 6);
    }),
    { numRuns: 40 },
  );
});

test("pruning cuts the final conditions that the held-out rows do not bear out", () => {
  const table = new CodedTable(tableOf(truthTable(4, 1, ([a, b]) => a && b)));
  const conditions = table.inputs.map((input) => ({ input, relation: 2, operand: 1, code: 1, share: 0 }));
  expect(pruneRule(table, 1, conditions, allRows(table), purity)).toEqual(conditions.slice(0, 2));
});

test("a third of each side is held out", () => {
  const table = new CodedTable(tableOf([...copies(10, [1, "a"]), ...copies(21, [2, "b"])]));
  const { growing, pruning } = splitRows(table, 0, allRows(table), 3, createRandom(1));
  expect([pruning.filter((row) => row < 10).length, pruning.length]).toEqual([3, 10]);
  expect(Int32Array.of(...growing, ...pruning).sort()).toEqual(allRows(table));
});

test("a rule costs half the bits of its length and of its choice of conditions", () => {
  // 1 bit for the length; 2 of 8 conditions at 2 bits each, and 6 left out at log2(4/3).
  expect(ruleBits(2, 8)).toBeCloseTo((1 + 4 + 6 * Math.log2(4 / 3)) / 2, 12);
});

test("Weka's configuration pastes in", () => {
  const spec = "weka.classifiers.rules.JRip -F 4 -N 3.0 -O 1 -S 9 -E -P";
  const { options } = parseSpec(createRegistry([ripper]), "learner", spec).algorithm;
  expect(options).toEqual({ folds: 4, minLeaf: 3, optimisations: 1, seed: 9, checkError: false, prune: false });
});
