import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { example, mlee, scratch } from "../../cli.ts";

function shops() {
  const cwd = scratch();
  writeFileSync(join(cwd, "shops.csv"), "x,y,kind\n0,0,baker\n3,4,grocer\n6,8,baker\n");
  writeFileSync(join(cwd, "homes.csv"), "y,x\n4,0\n50,50\n");
  return { cwd };
}

test("without queries, each row is sought among the others", () => {
  const { status, stdout, stderr } = mlee(["neighbours", example("iris.arff"), "--rows", "102,143"]);
  expect(status).toBe(0);
  // These two rows of iris are the same.
  expect(stdout).toMatch(
    /^Query +Row +Distance +class\n +102 +143 +0 +Iris-virginica\n +143 +102 +0 +Iris-virginica\n$/,
  );
  expect(stderr).toContain("The target, class, is left out");
});

test("queries from a file are matched by name, and --json gives rows, distances and work", () => {
  const flags = ["--radius", "4", "--distance", "euclidean -D", "--search", "ball-tree", "--json"];
  const answer = JSON.parse(mlee(["neighbours", "shops.csv", "homes.csv", ...flags], shops()).stdout);
  expect(answer.compared).toEqual(["x", "y"]);
  expect(answer.work.rowsScanned).toBe(6);
  expect(answer.queries).toEqual([
    {
      row: 1,
      neighbours: [
        { row: 2, distance: 3, values: { kind: "grocer" } },
        { row: 1, distance: 4, values: { kind: "baker" } },
      ],
    },
    { row: 2, neighbours: [] },
  ]);
});

test.each([
  [["--rows", "1,9"], '--rows: range "1,9", position 3: there is no row 9'],
  [["--distance", "euclidian"], "euclidean"],
  [["--distance", "euclidean -R kind"], "no numeric, date or nominal attribute to compare"],
  [["-k", "2", "--radius", "1"], "cannot be used with"],
])("refuses %j", (flags, message) => {
  const { status, stdout, stderr } = mlee(["neighbours", "shops.csv", ...flags], shops());
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(message);
});
