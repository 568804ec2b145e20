import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { judgeExperiment, readExperiment } from "@mlee/results";
import { beforeAll, expect, test } from "vitest";
import { example, mlee, scratch } from "../../cli.ts";

const cwd = scratch();
const iris = example("iris.arff");
const NAME = "=a_$&{%#[x](y)";
const learners = (...specs) => specs.flatMap((spec) => ["-l", spec]);
const compare = (...args) => mlee(["compare", ...args], { cwd });
const run = (outdir, ...args) => mlee(["run", ...args, "--outdir", outdir], { cwd });

let leaderboards = "";
beforeAll(() => {
  copyFileSync(example("weather.arff"), join(cwd, `${NAME}.arff`));
  leaderboards = run("mlee-results", iris, `${NAME}.arff`, ...learners("majority", "nb as=n_b")).stdout;
});

test("the leaderboard marks the best and ends with the sentence that the files give", () => {
  const { sentence } = judgeExperiment(readExperiment(join(cwd, "mlee-results", "iris_1")));
  expect(sentence).toBe("n_b is the best: its lead over majority is too large to be chance.");
  expect(leaderboards).toMatch(/^1\* +n_b .*\n2 +majority /m);
  expect(leaderboards).toContain(`\n\n${sentence}\n`);
});

test("the table has marks, totals and mean ranks", () => {
  const { stdout, status } = compare("--baseline", "majority");
  expect(status).toBe(0);
  expect(stdout).toMatch(/^iris +0\.6667 +0\.0\d+ \+$/m);
  expect(stdout).toMatch(/^Wins\/ties\/losses +1\/1\/0$/m);
  expect(stdout).toMatch(/^Mean rank +\d\.\d\d +\d\.\d\d$/m);
});

test("names stay text in every format", () => {
  expect(JSON.parse(compare("--json").stdout).comparisons[0].rows[0].name).toBe(NAME);
  expect(compare("--format", "csv").stdout).toContain(`\n'${NAME},classification,Error,0.`);
  expect(compare("--format", "markdown").stdout).toContain(String.raw`| =a\_\$\&{%\#\[x\](y) |`);
  compare("-o", "table.tex");
  const latex = readFileSync(join(cwd, "table.tex"), "utf8");
  expect(latex).toContain(String.raw`=a\_\$\&\{\%\#{[}x{]}(y) & `);
  expect(latex).not.toContain("n_b");
});

test("results on different splits are refused", () => {
  run("other", iris, "-l", "knn", "--seed", "2", "--cv", "2");
  const { status, stderr } = compare("mlee-results", "other");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/on iris, knn ran on different splits/)]);
});

test.each([
  [["--holdout", "0.2"], "holdout", 0.25],
  [["--bootstrap", "2"], "bootstrap", expect.closeTo(0.58, 0)],
  [["--test", iris], "test", 1],
  [["--splits", "weka", "--cv", "2"], "cv", 1],
  [["--resubstitution"], "resubstitution", NaN],
])("the record knows the design of %j", (flags, method, testTrainRatio) => {
  const { verdict } = JSON.parse(run(method, iris, ...learners("majority", "nb"), ...flags, "--json").stdout)
    .experiments[0];
  const record = readExperiment(join(cwd, method, "iris_1"));
  expect(record.design).toEqual({ method, isGrouped: false, testTrainRatio });
  expect(verdict.sentence).toBe(judgeExperiment(record).sentence);
  expect(verdict.test === undefined).toBe(method === "resubstitution");
});
