import { execFile, spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { bin, example, mlee, scratch } from "../../cli.ts";
import { isPosix, writeProgram } from "../../experiment/files.ts";
import { readReport } from "./page.ts";

const ODD_NAME = "it's $(touch ran) `x` *.csv";

function workplace() {
  const cwd = scratch();
  const rows = Array.from({ length: 60 }, (_, row) => [row, `g${row % 9}`, (row * 7) % 3, (row * 37) % 11, row % 4]);
  writeFileSync(join(cwd, ODD_NAME), `id|the "team"|-y|a b|c\n${rows.map((row) => row.join("|")).join("\n")}\n`);
  mkdirSync(join(cwd, "data"));
  for (const name of ["iris.arff", "cpu.arff"]) copyFileSync(example(name), join(cwd, "data", name));
  writeProgram(cwd, "run_cla_peek", "sed 's/.*,//; s/\\.$//' $stem.test > $stem.pred");
  return cwd;
}

function statsIn(folder) {
  const names = readdirSync(folder).filter((name) => name.endsWith(".stats"));
  return names.map((name) => [name, readFileSync(join(folder, name), "utf8")]);
}

describe.runIf(isPosix)("the report's command gives the same .stats", () => {
  test.each([
    [
      "with odd names, groups and flags for reading",
      [ODD_NAME, "--separator", "|", "--target=-y", "--ignore", "id", "--nominal", "c", "--group", 'the "team"'],
      ["--cv", "3", "--repeats", "2", "-s", "-7", "-l", "knn", "-l", "knn k=3"],
    ],
    [
      "with filters, nested specs and a third held out",
      ["data/iris.arff", "--holdout", "0.33333333", "-p", "normalise", "-p", "discretise bins=3"],
      ["-l", "bagging size=3 base=(c45 minLeaf=5) as=bag", "-l", "weka.classifiers.trees.J48 -C 0.1"],
    ],
    ["on two tables", ["data/iris.arff", "data/cpu.arff", "--splits", "weka", "--cv", "3"], ["-l", "reptree"]],
    ["for the bootstrap", [ODD_NAME, "--separator", "|", "--regr", "--bootstrap", "2"], ["-l", "linear"]],
    [
      "with a test file and a program",
      ["iris.arff", "--source", "data", "--test", "iris.arff", "--scripts", "scripts", "--reveal-targets"],
      ["-l", 'peek -at "-c 0.1" -asuf c0.1'],
    ],
  ])("%s", (_, data, learners) => {
    const cwd = workplace();
    expect(mlee(["run", ...data, ...learners, "--outdir", "out"], { cwd })).toMatchObject({ status: 0 });
    const name = readdirSync(join(cwd, "out")).find((file) => file.endsWith(".html"));
    const script = ['mlee() { "$NODE" "$MLEE" "$@"; }', ...readReport(cwd, "out", name).commands].join("\n");
    const env = { ...process.env, NODE: process.execPath, MLEE: bin() };
    expect(spawnSync("sh", ["-ec", script], { cwd, env, encoding: "utf8" })).toMatchObject({ status: 0 });
    expect(statsIn(join(cwd, "mlee-reproduced"))).toEqual(statsIn(join(cwd, "out")));
    expect(readdirSync(cwd)).not.toContain("ran");
  });
});

test("no secret of a URL reaches the report or the log", async () => {
  const cwd = scratch();
  const server = createServer((_, response) => response.end(readFileSync(example("iris.arff"))));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url = `http://ann:hunter2@127.0.0.1:${server.address().port}/iris.arff?token=hunter2`;
  const args = [bin(), "run", url, "--test", url, "-l", "nb", "--outdir", "."];
  await promisify(execFile)(process.execPath, args, { cwd }).finally(() => server.close());
  const { html, commands, text } = readReport(cwd, "iris_1.html");
  expect(html + readFileSync(join(cwd, "iris_1.log"), "utf8")).not.toContain("hunter2");
  expect(commands[0]).toMatch(/http:\/\/127.0.0.1:\d+\/iris.arff --test http:\/\/127.0.0.1:\d+\/iris.arff /);
  expect(text).toContain("Passwords are never recorded");
});
