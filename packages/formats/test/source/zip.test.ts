import { expect, test } from "vitest";
import { readDataset } from "../../src/index.ts";
import { folderWith, readText, rowsOf } from "../text-files.ts";
import { workbookOf, zipOf } from "../workbook.ts";

const CSV = "a,b\n1,x\n";

test.each([
  { "d/t.csv": CSV, "__MACOSX/d/._t.csv": "\0", "d/.DS_Store": "\0", "README.txt": "a,b", "notes.pdf": "%PDF-" },
  { "t.txt": CSV, "readme.txt": "Hello" },
  { "t.names": "x,y.\na: continuous.\n", "t.data": "1,x\n", "t.test": "2,y\n" },
])("an archive is read as its one table (%#)", async (files) => {
  expect((await readText("pack.zip", await zipOf(files))).rows).toEqual([[1, "x"]]);
});

test("a workbook is no archive whatever its name, and may be in one", async () => {
  const workbook = await workbookOf([["a"], [1]]);
  expect((await readText("download", workbook)).rows).toEqual([[1]]);
  expect((await readText("t.zip", await zipOf({ "t.xlsx": workbook }))).rows).toEqual([[1]]);
});

test("among several tables, the user chooses", async () => {
  const path = folderWith({ "t.zip": await zipOf({ "d/train.csv": CSV, "d/test.csv": "a,b\n2,y\n" }) });
  await expect(readDataset(path("t.zip"))).rejects.toThrow(/several tables.*"d\/test.csv".*t.zip#d\/train.csv/);
  expect(rowsOf(await readDataset(path("t.zip#test.csv")))).toEqual([[2, "y"]]);
  await expect(readDataset(path("t.zip#tset.csv"))).rejects.toThrow('holds no "tset.csv"');
});

test("an archive that is cut short is refused", async () => {
  await expect(readText("t.zip", (await zipOf({ "t.csv": CSV })).subarray(0, 60))).rejects.toThrow("this zip archive");
});
