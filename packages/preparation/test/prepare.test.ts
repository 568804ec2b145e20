import { cellsOf, classesOf, dropAttributes, fromRecords } from "@mlee/core-data";
import { expect, test } from "vitest";
import { formatDecision, prepare, wrapLearner } from "../src/index.ts";
import { found, records, table, withColumns } from "./tables.ts";

const names = (data) => data.attributes.map(({ name }) => name);
const messy = withColumns((random, row, { y }) => ({
  "row no.": row,
  at: new Date(1.7e12 + row * 4e7),
  shop: `s${random.int(50)}`,
  y: row % 3 ? y : y.toUpperCase(),
}));

test("columns are left out and spellings merged at once; the rest becomes specs", () => {
  const { data, filters, time, decisions } = prepare(table(messy));
  expect(names(data)).toEqual(["at", "shop", "y", "a", "b"]);
  expect(classesOf(data).toSorted()).toEqual(["ill", "well"]);
  expect([filters, time]).toEqual([["date-parts"], "at"]);
  expect(formatDecision(decisions[0])).toBe(
    `left out "row no.": it identifies rows (to undo: --keep-column 'row no.')`,
  );
});

test("each flag reverses its own decision and no other", () => {
  const all = found(messy);
  const { decisions } = prepare(table(messy));
  const settledBy = {
    "--keep-column": (name) => ({ keep: [name] }),
    "--skip-step": (kind) => ({ skip: [kind] }),
    "--cv": () => ({ splits: true }),
  };
  expect(decisions).toHaveLength(5);
  for (const [at, { flag }] of decisions.entries())
    expect(found(messy, settledBy[flag[0]](flag[1]))).toEqual(all.toSpliced(at, 1));
  const raw = table(messy);
  expect(prepare(raw, { raw: true })).toMatchObject({ decisions: [], data: raw, filters: [] });
});

test("with the user's filters, columns keep their places, and what the filters use up is emptied", () => {
  const data = table(messy);
  const after = prepare(data, { filtered: () => dropAttributes(data, ["at"]) });
  expect(names(after.data)).toEqual(names(data));
  expect(after.filters).toEqual([String.raw`remove-by-name pattern="row no\\."`]);
  const before = prepare(data, { filtered: () => dropAttributes(data, ["row no."]) });
  expect(new Set(cellsOf(before.data, "row no."))).toEqual(new Set([null]));
});

test("copies share a group, and no other rows do", () => {
  const rows = withColumns(() => ({}), 50);
  expect([...prepare(table([...rows, ...rows])).groups]).toEqual([...rows.keys(), ...rows.keys()]);
});

test("learners are wrapped by what suits them, and only once", () => {
  const { decisions } = prepare(
    table(withColumns((random, _, { a }) => ({ k: `k${random.int(50)}`, y: Math.exp(a + random.normal() / 2) }))),
  );
  const wrapped = [
    { spec: "constant", traits: { ignoresInputs: true } },
    { spec: "forest size=5" },
    { spec: "lasso penalty=10", traits: { linear: true, suitsLabels: true } },
  ].map((learner) => wrapLearner(learner, decisions));
  expect(wrapped).toEqual([
    "constant",
    "filtered filter=(encode-labels minLabels=30) base=(forest size=5)",
    "log-target base=(filtered filter=(encode-labels minLabels=30 keepUpTo=500) base=(lasso penalty=10))",
  ]);
  for (const spec of wrapped.slice(1)) expect(wrapLearner({ spec }, decisions)).toBe(spec);
});

test("a table with nothing to learn from is refused", () => {
  const rows = records(40, (random, row) => ({ code: `c${row}`, land: "NO", y: `y${random.int(2)}` }));
  expect(() => prepare(table(rows))).toThrow(/nothing to learn "y" from.*"code"/);
});

test("numbers that were read as labels, for the words among them, are no classes", () => {
  const rows = records(100, (random, row) => ({ a: random.next(), y: row % 4 ? String(row / 8) : "too low" }));
  expect(() => prepare(table(rows), { guessesTask: true })).toThrow(
    /75 different numbers with words such as "too low"/,
  );
});

test.each([
  [150, ["empty"], 2],
  [20, [], 22],
])("of %i columns with a single value, only a great many are left out", (count, kinds, width) => {
  const records = Array.from({ length: 200 }, (_, row) => ({
    ...(row < count && { [`key${row}`]: row % 7 }),
    size: ((row * 37) % 101) / 8,
    kind: "ab"[(row * row + (row >> 2)) % 2],
  }));
  const { decisions, data } = prepare(fromRecords(records, { target: "kind" }));
  expect([decisions.map(({ kind }) => kind), data.attributes.length]).toEqual([kinds, width]);
});
