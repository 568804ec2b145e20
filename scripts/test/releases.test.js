// What users stored with a release opens in every later one. If this fails, mend the code: the fixtures never change.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadModelFile } from "@mlee/core-data";
import { readDataset } from "@mlee/formats";
import { describe, expect, onTestFinished, test } from "vitest";
import { registry } from "../compatibility/built-ins.js";
import { EXPERIMENT, mlee, RELEASES } from "../compatibility/commands.js";
import { outputOf } from "../compatibility/states.js";

/** Another version of V8 may round the last digit of a logarithm differently. */
const near = (value) =>
  Array.isArray(value) ? value.map(near) : typeof value === "number" ? expect.closeTo(value, 9) : value;

describe.each(readdirSync(RELEASES))("the files of release %s", (version) => {
  const folder = join(RELEASES, version);
  const linesOf = (name) => readFileSync(join(folder, name), "utf8").trim().split("\n").map(JSON.parse);
  const copy = () => {
    const cwd = mkdtempSync(join(tmpdir(), "mlee-release-"));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    cpSync(folder, cwd, { recursive: true });
    return cwd;
  };

  test.each(linesOf("states.jsonl"))("the $kind $spec, fitted on $table", async ({ file, table, output }) => {
    const saved = loadModelFile(Buffer.from(file, "base64"), registry);
    const found = outputOf(saved, await readDataset(join(folder, `${table}.arff`)));
    expect(JSON.parse(JSON.stringify(found))).toEqual(near(output));
  });

  test.each(linesOf("readings.jsonl"))("mlee $args", ({ args, printed }) => {
    expect(mlee(args, copy())).toBe(printed);
  });

  test("the results are sound, make a report, and take another learner without running the old ones again", () => {
    const cwd = copy();
    mlee(["check-results", "results"], cwd);
    mlee(["report", "results", "-o", "report.html"], cwd);
    expect(readFileSync(join(cwd, "report.html"), "utf8")).toContain("c45");

    const times = ["results", "results", "-f", "%DS", "-f", "%LA", "-f", "results.Traintime"];
    const before = mlee(times, cwd);
    mlee(EXPERIMENT, cwd);
    expect(mlee(times, cwd)).toBe(before);
    const { experiments } = JSON.parse(mlee([...EXPERIMENT, "-l", "majority", "--json"], cwd));
    expect(experiments.map(({ learners }) => learners.map(({ label }) => label).sort())).toEqual([
      ["c45", "majority", "nb"],
      ["knn", "linear", "majority"],
    ]);
  });

  test("the set-up and the advisor's base are used", () => {
    const cwd = copy();
    expect(JSON.parse(mlee(["train", "classes.arff", "--setup", "setup.xml", "--json"], cwd)).learner).toContain("k=3");
    const { ranking } = JSON.parse(mlee(["advise", "counts.arff", "--base", "base.jsonl", "--json"], cwd));
    expect(ranking.map(({ learner }) => learner.split(" ")[0]).sort()).toEqual(["c45", "nb"]);
  });
});
