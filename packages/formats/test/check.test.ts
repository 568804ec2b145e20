import { expect, test } from "vitest";
import { checkTable, problemsOf, readDataset } from "../src/index.ts";
import { folderWith } from "./text-files.ts";

const path = folderWith({
  "t.names": "y,n.\nx: continuous.",
  "t.data": "|\n|\n|\n|\n1,y\nz,y\n2,n\n3\n4,y\n",
  "t.arff": "@relation r\n@attribute x real\n@attribute c {y,n}\n@data\n1,y\nz,y\n2,n\n3\n4,y\n",
  "t.csv": "\n\n\nx,c\n1,y\n1,y,z\n2,n\n3\n4,y\n",
  "t.libsvm": "#\n#\n#\n#\n1 1:1\n1 1:z\n2 1:1\n3 3\n4 1:1\n",
});

test.each(["t.data", "t.arff", "t.csv", "t.libsvm"])("every bad row of %s is listed", async (name) => {
  const file = path(name);
  const lines = ({ problems }) => problems.map(({ line }) => line);
  const result = await checkTable(file);
  expect(result).toMatchObject({
    rows: 5,
    problems: [
      { file, line: 6 },
      { file, line: 8 },
    ],
  });
  expect(result.problems[0].message).toMatch(/^expected/);
  expect(lines(await checkTable(file, { limit: 1 }))).toEqual([6]);
  expect(lines(await checkTable(file, { maxRows: 3 }))).toEqual([6]);
  expect(await checkTable(file, { maxRows: 1 })).toEqual({ rows: 1, problems: [] });

  const error = await readDataset(file, { maxProblems: 10 }).catch((error) => error);
  expect(problemsOf(error)).toEqual(result.problems);
  expect(error.message.split("\n")).toEqual([
    expect.stringContaining(`${name}:6: `),
    expect.stringContaining(`${name}:8: `),
  ]);
});

test("every bad entry of a .names file is listed", async () => {
  const broken = folderWith({ "t.names": "y,n.\nx continuous.\nz: continuous.\nz: a, b.", "t.data": "1,2,y\n" });
  const { problems } = await checkTable(broken("t"));
  expect(problems).toMatchObject([{ file: broken("t.names"), line: 2 }, { line: 4 }]);
});
