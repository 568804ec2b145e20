import { createDataset, fromRows, selectRows, sparseColumnOf } from "@mlee/core-data";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { apriori, fpgrowth } from "../src/index.ts";

const LABELS = ["p", "q", "r"];
const cell = fc.constantFrom("p", "p", "q", "r", null);
const tables = fc.record({
  rows: fc
    .integer({ min: 1, max: 5 })
    .chain((width) =>
      fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 70, size: "max" }),
    ),
  // Many empty rows make the items rare, so that lists of rows are counted in place of bits.
  padding: fc.constantFrom(0, 0, 1500),
  sparse: fc.boolean(),
});
const searches = fc.record({
  minSupport: fc.constantFrom(0, 2, 5),
  maxItems: fc.constantFrom("any", "any", 2, 3),
  classRules: fc.boolean(),
  goal: fc.constantFrom(["confidence", 0.5], ["confidence", 1], ["lift", 1], ["leverage", 0], ["conviction", 0.7]),
});

function datasetOf({ rows, padding, sparse }) {
  const attributes = rows[0].map((_, at) => ({ name: `a${at}`, type: "nominal", values: LABELS }));
  const dense = fromRows(attributes, [...rows, rows[0].map(() => null)]);
  const columns = attributes.map((_, at) => sparseColumnOf(dense, at));
  const view = Int32Array.from({ length: rows.length + padding }, (_, row) => Math.min(row, rows.length));
  return selectRows(sparse ? createDataset({ attributes, columns }) : dense, view);
}

/** All but the empty one; the last is the whole. */
function subsets(items) {
  return Array.from({ length: 2 ** items.length - 1 }, (_, mask) => items.filter((_, at) => ((mask + 1) >> at) & 1));
}

const key = (items) => items.toSorted().join(" ");

/** Counts every subset of every row, and tries every split of each. */
function bruteForce({ rows, padding }, { minSupport, maxItems, classRules, goal: [metric, minMetric] }) {
  const counts = new Map();
  for (const row of rows) {
    const items = row.flatMap((label, at) => (label === null ? [] : `a${at}=${label}`));
    for (const set of subsets(items)) counts.set(key(set), (counts.get(key(set)) ?? 0) + 1);
  }
  const isClass = (item) => item.startsWith(`a${rows[0].length - 1}=`);
  const sets = [...counts]
    .map(([text, count]) => ({ items: text.split(" "), count }))
    .filter(({ items, count }) => count >= minSupport && (maxItems === "any" || items.length <= maxItems))
    .filter(({ items }) => !classRules || (items.length > 1 && items.some(isClass)));
  const n = rows.length + padding;
  const rules = sets.flatMap(({ items, count }) =>
    (classRules ? [items.filter(isClass)] : subsets(items).slice(0, -1)).flatMap((consequence) => {
      const premise = items.filter((item) => !consequence.includes(item));
      const [p, q] = [counts.get(key(premise)), counts.get(key(consequence))];
      const scores = {
        confidence: count / p,
        lift: count / p / (q / n),
        leverage: count / n - (p / n) * (q / n),
        conviction: (p * (n - q)) / n / (p - count + 1),
      };
      return scores[metric] >= minMetric ? { premise, consequence, count, premiseCount: p, consequenceCount: q } : [];
    }),
  );
  return { sets, rules };
}

const setTexts = (sets) => sets.map(({ items, count }) => `${key(items)}: ${count}`).sort();
const ruleTexts = (rules) =>
  rules
    .map((r) => `${key(r.premise)} ${r.premiseCount} > ${key(r.consequence)} ${r.consequenceCount}: ${r.count}`)
    .sort();

describe.each([apriori, fpgrowth])("$name", (miner) => {
  const mine = (table, { goal: [metric, minMetric], ...search }, more) =>
    miner({ ...search, metric, minMetric, ...more }).mine(datasetOf(table));
  const everyLabel = miner === fpgrowth ? { positive: "all" } : {};

  test("finds the item sets and rules that a count of all subsets finds", () => {
    fc.assert(
      fc.property(tables, searches, (table, search) => {
        const found = mine(table, search, { ...everyLabel, all: true, itemSets: true });
        const expected = bruteForce(table, search);
        expect(setTexts(found.itemSets)).toEqual(setTexts(expected.sets));
        expect(ruleTexts(found.rules)).toEqual(ruleTexts(expected.rules));
      }),
    );
  });

  test("the best few, for which most rules are never built, are the start of all the rules", () => {
    fc.assert(
      fc.property(tables, searches, fc.integer({ min: 1, max: 12 }), (table, search, top) => {
        const { rules } = mine(table, search, { ...everyLabel, all: true });
        expect(mine(table, search, { ...everyLabel, top, step: 1 }).rules).toEqual(rules.slice(0, top));
      }),
    );
  });
});
