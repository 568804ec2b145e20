import { linkSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { checkOutputs } from "@mlee/jobs";
import { expect, test } from "vitest";
import { folder } from "./folder.ts";

function files() {
  const at = folder({
    "t.csv": "",
    "other.csv": "",
    "db.names": "",
    "db.data": "",
    "db.test": "",
    "plain.data": "",
    "shop.sqlite": "",
    "z.zip": "",
  });
  symlinkSync(at("t.csv"), at("soft.csv"));
  linkSync(at("t.csv"), at("hard.csv"));
  symlinkSync(at(), at("again"));
  mkdirSync(at("parts"));
  writeFileSync(at("parts/0.parquet"), "");
  return at;
}

test.each([
  ["t.csv", "t.csv"],
  ["soft.csv", "t.csv"],
  ["t.csv", "soft.csv"],
  ["hard.csv", "t.csv"],
  ["again/t.csv", "t.csv"],
  ["db.data", "db"],
  ["db.test", "db.names"],
  ["db.prune", "db.data"],
  ["plain.names", "plain.data"],
  ["parts/0.parquet", "parts"],
  ["z.zip", "z.zip#t.csv"],
  ["shop.sqlite", "shop.sqlite"],
])("writing %s is refused when %s is read", (output, input) => {
  const at = files();
  expect(() => checkOutputs([at(output)], [at(input)])).toThrow(/cannot write: it is (also|part of) an input/);
});

test("a stem stands for the files of a C4.5 database that is written", () => {
  const at = files();
  expect(() => checkOutputs([at("db")], [at("db.test")], "c45")).toThrow("also an input");
});

test("a link named like a table does not hide a SQLite file", () => {
  const at = files();
  symlinkSync(at("shop.sqlite"), at("shop.csv"));
  expect(() => checkOutputs([at("shop.csv")], [`sqlite:${at("shop.sqlite")}`])).toThrow("also an input");
});

test("two outputs may not be one file, even before it exists", () => {
  const at = files();
  expect(() => checkOutputs([at("new.csv"), at("again/new.csv")], [])).toThrow("also another output");
});

test.each([
  ["other.csv", "t.csv"],
  ["db.csv", "db"],
  ["t.data", "t.csv"],
  ["parts/summary.csv", "parts"],
])("writing %s is allowed when %s is read", (output, input) => {
  const at = files();
  expect(() => checkOutputs([at(output), "/dev/null", "/dev/null"], [at(input)])).not.toThrow();
});
