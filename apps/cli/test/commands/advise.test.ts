import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { example, mlee, scratch } from "../cli.ts";
import { fields, isPosix, writeProgram } from "../experiment/files.ts";

const [iris, cpu, weather] = ["iris.arff", "cpu.arff", "weather.arff"].map(example);
const json = (args, cwd) => JSON.parse(mlee([...args, "--json"], { cwd }).stdout);

describe("mlee advise", () => {
  test.each([iris, cpu])("ranks learners that this release has, for %s", (table) => {
    const { ranking, leftOut, similar } = json(["advise", table]);
    expect([ranking.length >= 12, leftOut, similar.length >= 5]).toEqual([true, [], true]);
    // A spec that the registry could not read would be given in full.
    for (const { learner } of ranking) expect(learner).toMatch(/^\w+$|^\w+( \w+=\w+){0,2} as=[\w-]+$/);
  });

  test("advises from one's own experiments, and keeps them in a base", () => {
    const cwd = scratch();
    mlee(["run", iris, weather, "-l", "majority", "-l", "c45 as=J48", "--cv", "2", "--outdir", "out"], { cwd });
    mlee(["run", iris, "-l", "nb", "--cv", "2", "-s", "2", "--no-dct", "--outdir", "out"], { cwd });
    const { stdout, stderr } = mlee(["advise", iris, "--from", "out", "--add-to", "mine.jsonl"], { cwd });
    expect(stdout).toMatch(
      /1 {2}c45 as=J48 .*\n2 {2}majority.*This very table is in the base, as iris.*only 2 tables/s,
    );
    expect(stderr).toMatch(/left out .*iris_2: it has no characteristics/);
    const { ranking } = json(["advise", iris, "--base", "shipped", "--base", "mine.jsonl"], cwd);
    expect(ranking.find(({ learner }) => learner === "majority").tables).toBe(2);
    expect(ranking.filter(({ spec }) => spec.startsWith("c45"))).toHaveLength(1);

    writeFileSync(join(cwd, "notes.txt"), "mine\n");
    expect(mlee(["advise", "--from", "out", "--add-to", "notes.txt"], { cwd }).status).toBe(2);
    expect(readFileSync(join(cwd, "notes.txt"), "utf8")).toBe("mine\n");
  });
});

describe("mlee run --budget", () => {
  test.runIf(isPosix)("pauses the learner that the time cuts short, and goes on with it later", () => {
    const cwd = scratch();
    // The first call answers. Later ones wait until the test lets them.
    const answer = `sed 's/.*/yes/' "$stem.test" > "$stem.pred"`;
    writeProgram(
      cwd,
      "run_cla_slow",
      `[ -e '${cwd}/calls' ] && [ ! -e '${cwd}/go' ] && sleep 600\necho >> '${cwd}/calls'\n${answer}`,
    );
    writeProgram(cwd, "run_cla_last", answer);
    const learners = ["-l", "slow", "-l", "nb", "-l", "last", "--scripts", "scripts"];
    const run = (budget) =>
      mlee(["run", weather, ...learners, "--cv", "3", "-j", "1", "--outdir", "out", "--json", "--budget", budget], {
        cwd,
      });

    // On a busy machine a short budget may end before the first fold; each run goes on from the last.
    let cut = run("2");
    for (let seconds = 4; !cut.stderr.includes("1 of 3 folds: slow") && seconds < 60; seconds *= 2)
      cut = run(String(seconds));
    expect(cut.status).toBe(0);
    expect(cut.stderr).toMatch(/trying nb, slow, last.*Paused after 1 of 3 folds: slow\n/s);
    expect(JSON.parse(cut.stdout).experiments[0].learners.map(({ label }) => label)).not.toContain("slow");
    expect(fields(cwd, "out/weather_1.stats")["Error nb"]).toBeDefined();
    expect(mlee(["check-results", "out"], { cwd }).status).toBe(0);

    writeFileSync(join(cwd, "go"), "");
    expect(JSON.parse(run("600").stdout).experiments[0].waiting).toEqual([]);
    expect(readFileSync(join(cwd, "calls"), "utf8")).toBe("\n\n\n");
    expect(fields(cwd, "out/weather_1.stats")["Error slow"]).toBe(String(5 / 14));
    expect(existsSync(join(cwd, "out/weather_1.paused"))).toBe(false);
  });

  test("with filters and several tables, gives the results of a run without a budget", () => {
    const cwd = scratch();
    const args = ["run", iris, cpu, "-l", "knn", "-l", "majority", "-p", "pca", "--cv", "3", "--no-report", "--outdir"];
    mlee([...args, "plain"], { cwd });
    const { experiments } = json([...args, "timed", "--budget", "600"], cwd);
    expect(experiments.map(({ learners, waiting }) => [learners.length, waiting.length])).toEqual([
      [2, 0],
      [2, 0],
    ]);
    for (const file of ["iris_1.stats", "cpu_1.stats"]) {
      const key = "Error knn";
      expect(Number(fields(cwd, `timed/${file}`)[key])).toBeGreaterThan(0);
      expect(fields(cwd, `timed/${file}`)[key]).toBe(fields(cwd, `plain/${file}`)[key]);
    }
  });

  test("with no time at all, names the advised learners and fails nothing", () => {
    const { status, stderr } = mlee(["run", cpu, "--budget", "0.001"], { cwd: scratch() });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/Not tried.*mars/)]);
  });
});
