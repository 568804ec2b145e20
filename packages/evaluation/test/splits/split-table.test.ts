import { fromRows, toRows } from "@mlee/core-data";
import { expect, it } from "vitest";
import { createSplits, splitsFromTable, splitsToTable, trainRowsOf } from "../../src/index.ts";
import { classTable } from "../tables.ts";

const data = classTable("aab?bab");

/** All columns as text, as a reader without a schema might give them. */
function textTable(text, header = "type,rowid,repeat,fold") {
  const attributes = header.split(",").map((name) => ({ name, type: "string" }));
  const rows = text.split(" ").map((row) => row.split(",").map((cell) => cell || null));
  return fromRows(attributes, rows);
}

it("writes OpenML's form", () => {
  const table = splitsToTable(classTable("a?b"), createSplits(classTable("a?b"), { method: "loo" }));
  expect(table.attributes.map(({ name }) => name)).toEqual(["type", "rowid", "repeat", "fold"]);
  expect(toRows(table).join(" ")).toBe("TRAIN,2,0,0 TEST,0,0,0 TRAIN,0,0,1 TEST,2,0,1");
});

it.each([
  { method: "cv", folds: 3, repeats: 2 },
  { method: "weka", folds: 2 },
  { method: "holdout", fraction: 0.3 },
  { method: "bootstrap", samples: 3 },
  { method: "resubstitution" },
])("reads back what it wrote for $method", (estimation) => {
  const splits = createSplits(data, estimation);
  const explicit = splits.map((split) => ({ ...split, train: trainRowsOf(data, split) }));
  expect(splitsFromTable(splitsToTable(data, splits), data)).toEqual(explicit);
});

it("takes any order and case, and drops rows without a target", () => {
  const table = textTable("1,0,test,0 1,0,train,1 0,0,Test,1 0,0,TEST,3 0,0,TRAIN,2", "Fold,Repeat,Type,RowID");
  const found = splitsFromTable(table, data).map(({ fold, train, test }) => `${fold}: ${train} / ${test}`);
  expect(found).toEqual(["0: 2 / 1", "1: 1 / 0"]);
});

it.each([
  ["TRAIN,0,0,0 TEST,7,0,0", /row 2 of the splits: rowid .* from 0 to 6, found "7"/],
  ["TRAIN,0,0,0 TEST,1,0,0.5", /fold must be a whole number/],
  ["TRAIN,0,0,0 TEST,,0,0", /found no value/],
  ["TRAIN,0,0,0 VALID,1,0,0", /TRAIN or TEST, found "VALID"/],
  ["TRAIN,0,0,0 TEST,3,0,0", /no labelled TEST row/],
  ["TEST,1,0,0", /no labelled TRAIN row/],
  ["TRAIN,0,0,0 TEST,1,0,0 TEST,1,0,0", /rowid 1 twice/],
  ["TRAIN,0,0,0 TRAIN,1,0,0 TEST,1,0,0", /both TRAIN and TEST, such as rowid 1/],
])("refuses %s", (text, message) => {
  expect(() => splitsFromTable(textTable(text), data)).toThrow(message);
});

it("refuses other tables and learning curves", () => {
  expect(() => splitsFromTable(data, data)).toThrow(/need the columns type, rowid, repeat and fold; found "y"/);
  const curve = textTable("TRAIN,0,0,0,0 TEST,1,0,0,1", "type,rowid,repeat,fold,sample");
  expect(() => splitsFromTable(curve, data)).toThrow(/learning curve/);
});
