import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { example, mlee, scratch } from "../cli.ts";
import { fields, lines, unrulyPlugin } from "./files.ts";

function run(args, env = {}) {
  const cwd = scratch();
  const common = ["run", example("iris.arff"), "--plugin", unrulyPlugin, "--cv", "3", "--outdir", ".", "--json"];
  const ran = mlee([...common, ...args], { cwd, env: { ...process.env, ...env } });
  return {
    ...ran,
    cwd,
    results: fields(cwd, "iris_1.results"),
    learners: JSON.parse(ran.stdout).experiments[0].learners,
  };
}

describe("-t and --memory cost only the task that exceeds them", () => {
  test.each([
    ["hang", ["-t", "1"], "timeout", /-t raises the limit/],
    ["hoard", ["--memory", "500"], "failed", /out of memory/],
  ])("%s", (act, flags, status, reason) => {
    const ran = run(["-l", `unruly act=${act} without=0`, "-l", "nb", "-j", "2", ...flags]);
    const fold = [0, 1, 2].find((at) => lines(ran.cwd, `iris_1_${at}.rows`).includes("0"));
    for (const at of [0, 1, 2]) {
      expect(ran.results[`Status unruly 0 ${at}`]).toBe(at === fold ? status : "ok");
      expect(ran.results[`Status nb 0 ${at}`]).toBe("ok");
    }
    expect(ran.results[`Reason unruly 0 ${fold}`]).toMatch(reason);
    expect(ran.status).toBe(1);
    expect(ran.learners.map(({ label, rank, foldsDone }) => [label, rank, foldsDone])).toEqual([
      ["nb", 1, 3],
      ["unruly", undefined, 2],
    ]);
    expect(fields(ran.cwd, "iris_1.stats")).not.toHaveProperty(["Error unruly"]);
  });
});

test("a plugin that leaves a timer, and cannot be loaded in a thread, fails its tasks and lets the run end", () => {
  const plugin = join(scratch(), "plugin.mjs");
  const source = [
    'import { isMainThread } from "node:worker_threads";',
    `export * from ${JSON.stringify(pathToFileURL(unrulyPlugin).href)};`,
    "if (!isMainThread) process.exit(3);",
    "setInterval(() => {}, 1000);",
  ];
  writeFileSync(plugin, source.join("\n"));
  const args = ["run", example("iris.arff"), "--plugin", plugin, "-l", "unruly", "--cv", "2"];
  const { status, stdout } = mlee(args, { cwd: scratch(), timeout: 60_000 });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/in a worker thread.*exited with code 3/)]);
});

test("what a learner prints goes to the log, and what it measures to .results", () => {
  const { cwd, results, status } = run(["-l", "unruly act=print"]);
  expect(status).toBe(0);
  expect(readFileSync(join(cwd, "iris_1.log"), "utf8")).toContain("a line from the learner");
  const guesses = [0, 1, 2].map((fold) => Number(results[`Guess unruly 0 ${fold}`]));
  expect(Number(results["Guess unruly"])).toBeCloseTo((guesses[0] + guesses[1] + guesses[2]) / 3, 12);
  expect(results).toMatchObject({ "Status unruly 0 0": "ok", "ReportedStatus unruly 0 0": "7" });
});

test("a filter is fitted once per fold, on the training rows, for all learners", () => {
  const trace = join(scratch(), "trace");
  const { learners, results } = run(["-p", "keepOne at=1", "-l", "nb", "-l", "knn"], { TRACE: trace });
  expect(lines(trace)).toEqual(["filter 100", "filter 100", "filter 100"]);
  expect(results.Preprocessing).toBe("(keepOne at=1)");
  // The width of the sepal alone tells the species badly.
  for (const { measures } of learners) expect(measures.Error).toBeGreaterThan(0.3);
});
