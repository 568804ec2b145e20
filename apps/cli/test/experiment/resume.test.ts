import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { bin, example, mlee, scratch } from "../cli.ts";
import { fields, isPosix, lines, snapshot, start, unrulyPlugin } from "./files.ts";

const iris = example("iris.arff");
const WAIT = { timeout: 60_000, interval: 2 };

/** A folder to run in. While its gate is shut, the learner `unruly` waits or balks. */
function place() {
  const cwd = scratch();
  const [gate, trace, out] = ["gate", "trace", "mlee-results"].map((name) => join(cwd, name));
  const options = { cwd, env: { ...process.env, GATE: gate, TRACE: trace } };
  return {
    ...{ cwd, out, options },
    run: (args) => mlee(args, options),
    shut: () => writeFileSync(gate, ""),
    open: () => rmSync(gate),
    /** How often `unruly` was fitted since this was last asked. */
    fits() {
      const count = existsSync(trace) ? lines(trace).length : 0;
      rmSync(trace, { force: true });
      return count;
    },
    journalled: () => (existsSync(join(out, "iris_1.journal")) ? lines(out, "iris_1.journal") : []),
  };
}

const runIris = (...args) => ["run", iris, "--plugin", unrulyPlugin, ...args];

describe.runIf(isPosix)("a run that is cut short ends as a clean one does", () => {
  // The fold that tests row 0 waits at the gate, so that the run cannot end before it is killed.
  const command = runIris("-l", "nb", "-l", "unruly act=wait without=0", "-l", "c45", "-j", "2");
  let clean: object;
  beforeAll(() => {
    const here = place();
    here.run(command);
    clean = snapshot(here.out);
  });

  test.each([
    ["SIGKILL", 0],
    ["SIGKILL", 1],
    ["SIGKILL", 13],
    ["SIGKILL", 29],
    ["SIGINT", 7],
    ["SIGTERM", 29],
  ])("%s after %i tasks", async (signal, tasks) => {
    const here = place();
    here.shut();
    const first = start(command, here.options);
    await vi.waitUntil(() => existsSync(here.out) && here.journalled().length >= tasks, WAIT);
    first.child.kill(signal);
    const status = await first.ended;
    const recorded = here.journalled().map((line) => JSON.parse(line).label);
    if (signal !== "SIGKILL") {
      expect([status, first.stderr]).toEqual([
        signal === "SIGINT" ? 130 : 143,
        expect.stringContaining("the same command"),
      ]);
      recorded.push(...lines(here.out, "iris_1.results").flatMap((line) => /^Status (\w+)/.exec(line)?.[1] ?? []));
    }
    expect(recorded.length).toBeGreaterThanOrEqual(tasks);
    here.open();
    here.fits();
    expect(here.run(command).status).toBe(0);
    expect(here.fits()).toBe(10 - recorded.filter((label) => label === "unruly").length);
    expect(snapshot(here.out)).toEqual(clean);
  });

  test("a disk that fills up", () => {
    const here = place();
    // No file may pass 2 KB, and the write fails in place of the process being ended.
    const cramped = ['trap "" XFSZ; ulimit -f 4; exec "$@"', "sh", process.execPath, bin(), ...command];
    const first = spawnSync("/bin/sh", ["-c", ...cramped], { ...here.options, encoding: "utf8" });
    expect([first.status, first.stderr]).toEqual([2, expect.stringMatching(/cannot be written.*same command/)]);
    here.fits();
    expect(here.run(command).status).toBe(0);
    expect(here.fits()).toBeLessThan(10);
    expect(snapshot(here.out)).toEqual(clean);
  });

  test("damaged and lost files, and a torn journal", () => {
    const here = place();
    here.run(command);
    writeFileSync(join(here.out, "iris_1_2_unruly.pred"), "Iris-setosa\n");
    for (const name of ["iris_1_3_unruly.prob", "iris_1_4.targets", "iris_1.stats"]) rmSync(join(here.out, name));
    appendFileSync(join(here.out, "iris_1.journal"), '{"label":"nb","repeat":0,"fo');
    here.fits();
    here.run(command);
    expect(here.fits()).toBe(2);
    expect(snapshot(here.out)).toEqual(clean);
  });

  test("a second run on the same files waits for the first", async () => {
    const here = place();
    here.shut();
    const first = start(runIris("-l", "nb", "-l", "unruly act=wait without=0", "-j", "2"), here.options);
    await vi.waitUntil(() => here.journalled().length > 0, WAIT);
    const second = start(runIris("-l", "c45"), here.options);
    await vi.waitUntil(() => second.stderr.includes(`in use by process ${first.child.pid}`), WAIT);
    here.open();
    expect(await Promise.all([first.ended, second.ended])).toEqual([0, 0]);
    expect(snapshot(here.out)).toEqual(clean);
  });
});

test("only failed tasks run again", () => {
  const here = place();
  const command = runIris("-l", "unruly act=balk without=0");
  here.shut();
  expect([here.run(command).status, here.fits()]).toEqual([1, 10]);
  const checked = here.run(["check_results", "-f", "mlee-results/iris_1"]);
  expect([checked.status, checked.stdout]).toEqual([
    1,
    expect.stringMatching(/9 of 10 folds ok\n +fold \d: failed: the gate is shut/),
  ]);
  here.open();
  expect([here.run(command).status, here.fits()]).toEqual([0, 1]);
  expect([here.run(command).status, here.fits()]).toEqual([0, 0]);
  expect(readFileSync(join(here.out, "iris_1.results"), "utf8")).not.toContain("Reason");
});

describe("an experiment that is on record", () => {
  const command = (...args) => ["run", "t.arff", "-l", "knn k=3", "--cv", "3", ...args];
  function recorded() {
    const here = place();
    writeFileSync(join(here.cwd, "t.arff"), readFileSync(iris));
    here.run(command());
    return here;
  }

  test("takes a new learner, and ranks it with the earlier ones", () => {
    const { run, out } = recorded();
    expect(run(["run", "t.arff", "-l", "majority", "--cv", "3"]).stdout).toMatch(/1\* +knn .*\n2 +majority/);
    const together = recorded();
    together.run(command("-l", "majority", "-o"));
    expect(snapshot(out)).toEqual(snapshot(together.out));
  });

  test.each([
    [command("--cv", "4"), /splits have changed.*3-fold.*4-fold/],
    [command("--ignore", "1"), /data has changed/],
    [command("--target", "1"), /target has changed \(was class, is now sepallength\)/],
    [command("--plugin", unrulyPlugin, "-p", "keepOne"), /preprocessing has changed/],
    [["run", "t.arff", "-l", "knn k=5", "--cv", "3"], /options of knn have changed.*k=3.*k=5/],
  ])("refuses %j", (args, cause) => {
    const { run, out } = recorded();
    const before = snapshot(out);
    const { status, stderr } = run(args);
    expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
    expect(snapshot(out)).toEqual(before);
  });

  test("refuses a changed cell, unless -o, which leaves nothing of the earlier run", () => {
    const { run, cwd, out } = recorded();
    writeFileSync(join(cwd, "t.arff"), readFileSync(iris, "utf8").replace("5.1,3.5", "5.2,3.5"));
    expect(run(command()).stderr).toMatch(/the data has changed.*-o/);
    writeFileSync(join(out, "t_1_notes.txt"), "mine");
    expect(run(["run", "t.arff", "-l", "nb", "--cv", "2", "-o"]).status).toBe(0);
    const perFold = ["0", "1"].flatMap((fold) =>
      [".rows", ".targets", "_nb.pred", "_nb.prob"].map((end) => `_${fold}${end}`),
    );
    expect(readdirSync(out).sort()).toEqual(
      [".dct", ".html", ".log", ".request.json", ".results", ".stats", ...perFold, "_notes.txt"].map(
        (end) => `t_1${end}`,
      ),
    );
    expect(readFileSync(join(out, "t_1.log"), "utf8")).not.toContain("knn");
  });

  test("--again appends a measurement and keeps the first", () => {
    const { run, out } = recorded();
    const [results, stats] = ["results", "stats"].map(
      (ending) => () => readFileSync(join(out, `t_1.${ending}`), "utf8"),
    );
    const [firstResults, firstStats] = [results(), stats()];
    expect(run(command("--again")).status).toBe(0);
    expect(results().startsWith(firstResults)).toBe(true);
    expect(results().match(/^Traintime knn 0 2:/gm)).toHaveLength(2);
    expect(stats()).toBe(firstStats);
  });

  test("a .results file of a newer mlee or of another program is left alone", () => {
    for (const [text, message] of [
      ["FormatVersion: 99\n", /upgrade mlee/],
      ["DBSize: 150\n", /another program/],
    ]) {
      const { run, out } = place();
      mkdirSync(out);
      writeFileSync(join(out, "iris_1.results"), text);
      expect(run(["run", iris, "-l", "nb"]).stderr).toMatch(message);
      expect(snapshot(out)).toEqual({ "iris_1.results": text });
    }
  });
});

describe("stats and check-results", () => {
  test("run_stats writes what the run wrote, for classes and numbers", () => {
    const { run, out } = place();
    run(["run", iris, example("cpu.arff"), "-l", "knn k=3", "-l", "nb", "--cv", "3", "--repeats", "2"]);
    const before = snapshot(out);
    for (const name of ["iris_1.stats", "cpu_1.stats"]) rmSync(join(out, name));
    expect(run(["check-results", out]).status).toBe(1);
    expect(run(["run_stats", out]).status).toBe(0);
    expect(snapshot(out)).toEqual(before);
    expect(run(["check-results", out]).status).toBe(0);
  });

  test("predictions put beside the others are scored, and bad ones are named by line", () => {
    const { run, out } = place();
    run(["run", iris, "-l", "nb", "--cv", "2"]);
    for (const fold of [0, 1])
      writeFileSync(
        join(out, `iris_1_${fold}_mine.pred`),
        `?\r\n${lines(out, `iris_1_${fold}.targets`).slice(1).join("\r\n")}`,
      );
    run(["stats", join(out, "iris_1.results")]);
    expect(Number(fields(out, "iris_1.stats")["Error mine"])).toBeCloseTo(2 / 150, 12);
    writeFileSync(join(out, "iris_1_1_mine.pred"), `?\nrose\n${"?\n".repeat(73)}`);
    const { status, stdout } = run([
      "check_results.pl",
      "-f",
      join(out, "iris_1"),
      "-N",
      "3",
      "-l",
      "mine",
      "-l",
      "absent",
      "-v",
    ]);
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /fold 0: ok\n +fold 1: damaged: .*iris_1_1_mine.pred:2: .*"rose"\n +fold 2: missing\n +absent: 0 of 3/,
    );
  });

  test("files that another program wrote need no .results", () => {
    const { run, cwd } = place();
    writeFileSync(join(cwd, "old_5_0.targets"), "1\n2\n4\n");
    writeFileSync(join(cwd, "old_5_0_rt.pred"), "1\n2\n1\n");
    run(["run_stats", "-f", "old_5", "-regr"]);
    expect(fields(cwd, "old_5.stats")).toMatchObject({ "MSE rt": "3", "MAE rt 0 0": "1" });
  });
});
