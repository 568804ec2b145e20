import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { example, mlee, scratch } from "../../cli.ts";
import { fields, isPosix, writeProgram } from "../../experiment/files.ts";
import { readReport } from "./page.ts";

const [iris, cpu, weather] = ["iris", "cpu", "weather"].map((name) => example(`${name}.arff`));
const QUICK = ["--cv", "5", "--outdir", "out"];
const reportsIn = (cwd) => readdirSync(join(cwd, "out")).filter((name) => name.endsWith(".html"));

describe("one experiment", () => {
  const cwd = scratch();
  let ran: ReturnType<typeof mlee>;
  let report: ReturnType<typeof readReport>;
  beforeAll(() => {
    ran = mlee(["run", iris, "-l", "nb", "-l", "c45", "-l", "majority", "--json", ...QUICK], { cwd });
    report = readReport(cwd, "out", "iris_1.html");
  });

  test("a run writes the report, says where, and starts it with the leaderboard's verdict", () => {
    expect(ran.stderr).toContain(`The report is ${join("out", "iris_1.html")}`);
    const { sentence } = JSON.parse(ran.stdout).experiments[0].verdict;
    expect(report.text.slice(0, report.text.indexOf("Leaderboard"))).toContain(sentence);
    expect(report.text).toContain(`${(100 * fields(cwd, "out", "iris_1.stats")["Error c45"]).toFixed(2)}%`);
    expect(report.text).toContain("66.67%always answering");
    expect(report.charts).toEqual(
      expect.arrayContaining([
        "Error with 95% interval",
        "Spread over folds",
        "Error against time",
        "Pairwise tests",
        "Confusion matrix, c45",
        "ROC, all classes",
        "Precision and recall, class Iris-virginica",
        "Calibration, all classes",
      ]),
    );
  });

  test("the files give the very report that the run gave from memory", () => {
    expect(mlee(["report", "out/iris_1", "-o", "-"], { cwd }).stdout).toBe(report.html);
    rmSync(join(cwd, "out", "iris_1.html"));
    expect(mlee(["report", "out"], { cwd }).status).toBe(0);
    expect(readReport(cwd, "out", "iris_1.html").html).toBe(report.html);
  });

  test("--svg saves every chart under a name of its own", () => {
    expect(mlee(["report", "out", "--svg", "figures", "-o", "new/r.html"], { cwd }).status).toBe(0);
    expect(readdirSync(join(cwd, "figures"))).toHaveLength(report.charts.length);
    const svg = readFileSync(join(cwd, "figures", "iris_1_roc-all-classes.svg"), "utf8");
    expect(readReport(cwd, "new", "r.html").html).toContain(svg.trim());
  });

  test.each([
    [["nowhere"], /no experiment here/],
    [["out", "-o", "out/iris_1.stats"], /named like a result file/],
    [["out", "-o", "out/iris_1.stats/r.html"], /cannot be made a folder/],
  ])("refuses %j", (args, message) => {
    const { status, stderr } = mlee(["report", ...args], { cwd });
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });

  test("an unfinished experiment is reported as such", () => {
    const file = join(cwd, "out", "iris_1.results");
    writeFileSync(file, readFileSync(file, "utf8").replace(/^(?:End|\w+ c45 0 [34]):.*\n/gm, ""));
    expect(mlee(["report", "out"], { cwd }).status).toBe(0);
    const { text, charts } = readReport(cwd, "out", "iris_1.html");
    expect(text).toMatch(/c45 has not run in folds 3 and 4.*The run was stopped/s);
    expect(charts).not.toContain("Confusion matrix, c45");
  });
});

test("runs into one folder keep each other's reports, and the folder's report compares them all", () => {
  const cwd = scratch();
  const learners = ["-l", "knn", "-l", "reptree", "-l", "majority", ...QUICK];
  mlee(["run", iris, weather, ...learners], { cwd });
  const [first] = reportsIn(cwd);
  const before = readReport(cwd, "out", first).html;
  mlee(["run", iris, cpu, ...learners], { cwd });
  mlee(["run", iris, "-s", "2", "--no-report", ...learners], { cwd });
  expect(reportsIn(cwd)).toHaveLength(2);
  expect(readReport(cwd, "out", first).html).toBe(before);

  writeFileSync(join(cwd, "out", "later_1.results"), "FormatVersion: 999\n");
  const { status, stderr } = mlee(["report", "out", "-o", "all.html"], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/Left out: .*later_1/)]);
  const { text, charts, commands } = readReport(cwd, "all.html");
  expect(text).toMatch(/3 learners on 3 data sets.*Over 2 data sets.*On cpu/s);
  expect(charts).toEqual(expect.arrayContaining(["Critical difference of mean ranks", "Residuals, knn"]));
  expect(commands).toHaveLength(2);
});

test("a report on many experiments draws the best learner's predictions alone", () => {
  const cwd = scratch();
  const tables = Array.from({ length: 9 }, (_, at) => {
    writeFileSync(join(cwd, `t${at}.csv`), `x,y\n${`1,a\n2,b\n${at},b\n`.repeat(5)}`);
    return `t${at}.csv`;
  });
  mlee(["run", ...tables, "-l", "majority", "-l", "knn", ...QUICK], { cwd });
  const { charts } = readReport(cwd, "out", reportsIn(cwd)[0]);
  expect(charts.filter((title) => title.startsWith("Confusion"))).toHaveLength(9);
  expect(charts.filter((title) => title.startsWith("ROC"))).toEqual(Array(9).fill("ROC, class a"));
});

test.runIf(isPosix)("tells of failed and unsupported learners, missing probabilities and weights", () => {
  const cwd = scratch();
  const rows = "1,a,{2.5}\n2,b\n".repeat(10);
  writeFileSync(join(cwd, "t.arff"), `@relation t\n@attribute x numeric\n@attribute y {a,b}\n@data\n${rows}`);
  writeProgram(cwd, "run_cla_crash", "echo '<b>boom' >&2; exit 3");
  writeProgram(cwd, "run_cla_plain", "sed 's/.*/a/' $stem.test > $stem.pred");
  const learners = ["crash", "plain", "linear", "knn"].flatMap((name) => ["-l", name]);
  expect(mlee(["run", "t.arff", "--scripts", "scripts", ...learners, ...QUICK], { cwd }).status).toBe(1);
  const { text, html } = readReport(cwd, "out", "t_1.html");
  expect(text).toMatch(/crash failed in every fold: .*<b>boom/);
  expect(text).toContain("linear cannot handle the data");
  expect(text).toContain("no curves for plain");
  expect(text).toContain("sums of the test rows' weights");
  expect(html).toContain("28.6% of the predictions are wrong. The most frequent mistakes: b taken for a, 10.");
});

test("a report that cannot be written costs no result", () => {
  const cwd = scratch();
  mkdirSync(join(cwd, "out", "iris_1.html"), { recursive: true });
  const { status, stdout, stderr } = mlee(["run", iris, "-l", "nb", ...QUICK], { cwd });
  expect([status, stdout, stderr]).toEqual([0, expect.stringContaining("nb"), expect.stringContaining("no report")]);
  expect(existsSync(join(cwd, "out", "iris_1.stats"))).toBe(true);
});
