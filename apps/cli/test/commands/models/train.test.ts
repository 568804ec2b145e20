import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { example, mlee, scratch } from "../../cli.ts";
import { folderWith } from "./plugin.ts";

function train(cwd, ...args) {
  const { status, stdout, stderr } = mlee(["train", ...args, "--json"], { cwd });
  expect(status, stderr).toBe(0);
  return { ...JSON.parse(stdout), stderr };
}

const FILES = {
  "line.csv": "x,y\n1,1.5\n2,2.5\n6,6.5\n",
  "pets.csv": "size,pet\n1,cat\n2,cat\n8,dog\n9,dog\n",
  "more-pets.csv": "pet,size\ncat,1.2\ndog,8.2\nfish,1\n",
};

describe("mlee train", () => {
  test("gives the published tree for credit-g, with costs and a graph", () => {
    const cwd = scratch();
    const args = ["train", example("credit-g.arff"), "-l", "c45", "--cost", "[0 1; 5 0]", "--graph", "tree.dot"];
    const { stdout } = mlee(args, { cwd });
    for (const line of [
      /Leaves\s+:\s+103/,
      /tree :\s+140/,
      /Correctly classified +855/,
      /Kappa +0.6251/,
      /error +0.2312/,
    ]) {
      expect(stdout).toMatch(line);
    }
    expect(stdout).toMatch(/good +669 +31\nbad +114 +186/);
    expect(stdout).toMatch(new RegExp(`Total cost +${31 + 5 * 114}`));
    expect(readFileSync(join(cwd, "tree.dot"), "utf8").match(/shape=box/g)).toHaveLength(103);
  });

  test("counts a class that only the test file has as wrong, also behind a filter", () => {
    const result = train(folderWith(FILES), "pets.csv", "-l", "knn", "-p", "demean", "--test", "more-pets.csv");
    expect(result.test).toMatchObject({ correct: 2, incorrect: 1, classes: ["cat", "dog", "fish"] });
    expect(result.filters).toEqual(["demean"]);
  });

  test("evaluates on the rows given, not on those that a filter kept", () => {
    const { training } = train(folderWith(FILES), "pets.csv", "-l", "majority", "-p", "firstRow");
    expect(training).toMatchObject({ correct: 2, incorrect: 2 });
  });

  test("scores on the scale of a filtered target, and announces a stand-in", () => {
    const { training, stderr } = train(folderWith(FILES), "line.csv", "-l", "parrot", "-p", "tenfold");
    expect(training.measures.MAE).toBeCloseTo((14 + 23 + 59) / 3);
    expect(stderr).toContain("parrot runs echo as a stand-in for the closed program Parrot");
  });

  test("shows no filter the targets of the rows that it evaluates", () => {
    expect(train(folderWith(FILES), "line.csv", "-l", "echo", "-p", "leak").training.unpredicted).toBe(3);
  });

  test("follows the seed", () => {
    const text = (seed) => train(scratch(), example("iris.arff"), "-l", "randomtree", "--seed", seed).model;
    const first = text("5");
    expect([text("5") === first, text("6") === first]).toEqual([true, false]);
  });

  test.each([
    [["-l", "nb", "-o", "./pets.csv"], "it is also an input"],
    [["-l", "nb", "-o", "absent/m"], "its folder is missing"],
    [["-l", "nb", "-o", "m", "--test", "line.csv"], 'no column "pet" to test against'],
    [["-l", "nb", "-o", "m", "--cost", "costs.txt"], "a matrix or a file"],
    [["-l", "nb", "-l", "c45"], "A model has one learner"],
    [["-l", "c45", "--incremental"], "c45 cannot learn batch by batch"],
    [["-l", "nb", "-p", "demean", "--incremental"], "demean needs all rows at once"],
    [["-l", "nb", "--graph", "g"], "is not one tree"],
  ])("refuses %j and writes nothing", (args, message) => {
    const cwd = folderWith(FILES);
    const before = readdirSync(cwd);
    expect(mlee(["train", "pets.csv", ...args], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect(readdirSync(cwd)).toEqual(before);
    expect(readFileSync(join(cwd, "pets.csv"), "utf8")).toBe(FILES["pets.csv"]);
  });
});

describe("mlee train --incremental", () => {
  // Sorted by class, so the first batch has one, and each new class is missed once.
  const sorted = `id,x,kind\n${[0, 1, 2].flatMap((kind) => [0, 1, 2, 3].map((at) => `${9 - at},${10 * kind + at},${kind}\n`)).join("")}`;

  test("tests each batch before it learns it, and finds classes that come late", () => {
    const args = ["sorted.csv", "-l", "knn", "--ignore", "id", "--test", "sorted.csv"];
    const cwd = folderWith({ "sorted.csv": sorted });
    const result = train(cwd, ...args, "--incremental", "--batch", "1");
    expect(result.testThenTrain.confusion).toEqual([
      [3, 0, 0],
      [1, 3, 0],
      [0, 1, 3],
    ]);
    expect(result.test).toEqual(train(cwd, ...args).test);
  });

  test("reads standard input, passes over rows without a target, and applies a streaming filter", () => {
    const input = "@relation r\n@attribute x numeric\n@attribute y numeric\n@data\n1,?\n1,?\n1,1\n2,2\n3,5\n4,?\n";
    const args = ["train", "-", "-l", "echo", "-p", "double", "--incremental", "--batch", "2", "--json"];
    const { stdout, stderr } = mlee(args, { cwd: folderWith(), input });
    expect(stderr).toBe("");
    expect(JSON.parse(stdout).testThenTrain).toMatchObject({ rows: 1, unlabelled: 1, measures: { MAE: 1 } });
  });
});

test.each([
  ["train", "-l", "c45"],
  ["train", "-l", "ripper"],
  ["train", "-l", "nb"],
  ["cluster", "-C", "kmeans"],
  ["associate", "-A", "apriori"],
])("%s %s %s prints a label that has a line break on one line", (command, ...flags) => {
  const cwd = scratch();
  writeFileSync(join(cwd, "t.csv"), `note,class\n${'"two\nlines",yes\nother,no\nother,no\n'.repeat(10)}`);
  const { stdout } = mlee([command, "t.csv", ...flags], { cwd });
  expect(stdout).toContain("two\\nlines");
  expect(stdout).not.toContain("two\nlines");
});
