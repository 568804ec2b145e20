import { expect, test } from "vitest";
import { example, mlee } from "../../cli.ts";

const iris = example("iris.arff");

test("a ranking keeps the file's attribute numbers, and OneR needs no learner named", () => {
  const { stdout } = mlee(["select", iris, "-E", "OneRAttributeEval -B 6", "--ignore", "1", "--top", "2", "--json"]);
  const { selected, ranking } = JSON.parse(stdout);
  expect(selected.map(({ number }) => number).sort()).toEqual([3, 4]);
  expect(ranking.at(-1).number).toBe(2);
});

test("per fold it says how often each attribute was chosen", () => {
  const { stdout } = mlee(["select", iris, "--top", "2", "--cv", "3"]);
  expect(stdout).toMatch(/3 of 3 .* 4 +petal/);
  expect(stdout).toContain("Never chosen: 2 attributes.");
});

test("a search that does not suit the evaluator is bad usage", () => {
  const { status, stderr } = mlee(["select", iris, "-E", "relieff", "-S", "greedy"]);
  expect(status).toBe(2);
  expect(stderr).toContain("relieff judges single attributes");
});

test("fselC50T keeps what the tree tests, the root first", () => {
  const { stdout } = mlee(["filter", example("weather.arff"), "-F", "fselC50T", "--to", "plain-json"]);
  expect(JSON.parse(stdout).attributes.map(({ name }) => name)).toEqual(["outlook", "humidity", "windy", "play"]);
});
