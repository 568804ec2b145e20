import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { needs, succeeds } from "../../../../scripts/test-needs.js";
import { example, mlee, scratch } from "../cli.ts";
import { fields, isPosix, lines, numbers } from "./files.ts";

const templates = (language) => fileURLToPath(new URL(`../../interfaces/templates/${language}`, import.meta.url));

function run(name, specs, ...flags) {
  const cwd = scratch();
  const learners = specs.flatMap((spec) => ["-l", spec]);
  const { status } = mlee(
    ["run", example(`${name}.arff`), "--holdout", "0.3", "--outdir", ".", ...learners, ...flags],
    { cwd },
  );
  const stats = fields(cwd, `${name}_1.stats`);
  return {
    ...{ cwd, status, results: fields(cwd, `${name}_1.results`) },
    measure: (key) => Number(stats[key]),
    predicted: (label) => lines(cwd, `${name}_1_0_${label}.pred`),
    values: (label) => numbers(cwd, `${name}_1_0_${label}.pred`),
  };
}

function expectClose(actual, expected, digits) {
  expect(actual).toHaveLength(expected.length);
  for (const [row, value] of actual.entries()) expect(value).toBeCloseTo(expected[row], digits);
}

describe.runIf(isPosix)("the templates run as they are", () => {
  test("node", () => {
    const ran = run("credit-g", ["TEMPLATE -kmodel model.json", "majority"], "--scripts", templates("node"));
    expect(ran.predicted("TEMPLATE")).toEqual(ran.predicted("majority"));
    expect(lines(ran.cwd, "credit-g_1_0_TEMPLATE.prob")[0]).toBe("0.7 0.3");
    expect([ran.results["TrainRows TEMPLATE"], lines(ran.cwd, "model.json")]).toEqual(["700", ["[0.7,0.3]"]]);
  });

  test.runIf(needs("Python", succeeds("python3", "--version")))("python", () => {
    const ran = run("cpu", ["TEMPLATE -at -x", "majority"], "--scripts", templates("python"));
    expectClose(ran.values("TEMPLATE"), ran.values("majority"), 9);
  });

  test("shell: learner, preprocessor and landmarker", () => {
    const flags = ["--scripts", templates("shell"), "-p", "TEMPLATE -a 50", "--landmark", "TEMPLATE"];
    const ran = run("credit-g", ["TEMPLATE", "majority", "knn"], ...flags);
    expect(ran.status).toBe(0);
    expect(ran.predicted("TEMPLATE")).toEqual(ran.predicted("majority"));
    expect(fields(ran.cwd, "credit-g_1.dct").Nr_distinct_rows).toBe("1000");
    expect(ran.predicted("knn")).not.toEqual(run("credit-g", ["knn"]).predicted("knn"));
  });
});

describe.runIf(needs("Weka", existsSync("/usr/share/java/weka.jar")))("the weka adapter", () => {
  test("J48 predicts what c45 does", () => {
    const ran = run("credit-g", ["weka -a '-M 5' -kmodel j48.model", "c45 minLeaf=5"]);
    expect(ran.predicted("weka")).toEqual(ran.predicted("c45"));
    expect(ran.measure("MAE weka")).toBeCloseTo(ran.measure("MAE c45"), 3);
    expect(existsSync(join(ran.cwd, "j48.model"))).toBe(true);
  });

  test("DecisionStump predicts the numbers that stump does, and a wrong flag is reported", () => {
    const ran = run("cpu", ["weka -a weka.classifiers.trees.DecisionStump", "stump", "weka -a -nonsense as=wrong"]);
    expectClose(ran.values("weka"), ran.values("stump"), 2);
    expect(ran.results["Reason wrong 0 0"]).toContain("-nonsense");
  });
});

describe.runIf(needs("scikit-learn", succeeds("/usr/bin/python3", "-c", "import sklearn")))(
  "the sklearn adapter",
  () => {
    test("learns classes from mixed attributes, with probabilities", () => {
      const ran = run("credit-g", [
        "sklearn -a 'RandomForestClassifier n_estimators=30'",
        "sklearn -a Nonsense as=wrong",
      ]);
      expect(ran.measure("AUC sklearn")).toBeGreaterThan(0.7);
      expect(ran.results["Reason wrong 0 0"]).toContain("no classifier Nonsense");
    });

    test("finds the least-squares line that linear does", () => {
      const ran = run("cpu", ["sklearn -a LinearRegression", "LinearRegression -S 1 -C as=ours"]);
      expectClose(ran.values("sklearn"), ran.values("ours"), 3);
    });
  },
);

describe.runIf(needs("R's rpart", succeeds("Rscript", "-e", "library(rpart)")))("the rpart adapter", () => {
  test("learns classes, and reports its leaves", () => {
    const ran = run("iris", ["rpart", "rpart -a cq=1 as=wrong"]);
    expect(ran.measure("Error rpart")).toBeLessThan(0.15);
    expect(ran.results).toMatchObject({
      "Leaves rpart": "3",
      "Reason wrong 0 0": expect.stringContaining("rpart.control"),
    });
  });

  test("finds the one split that stump does", () => {
    // One attribute only, since two part the training rows equally well and the tie may fall either way.
    const ran = run("cpu", ["rpart -a 'maxdepth=1 minsplit=2 minbucket=1'", "stump"], "--ignore", "1,3-6");
    expect(new Set(ran.values("stump")).size).toBe(2);
    expectClose(ran.values("rpart"), ran.values("stump"), 6);
  });
});

describe.runIf(needs("LIBSVM", succeeds("sh", "-c", "command -v svm-train")))("the libsvm adapter", () => {
  test("learns classes, with probabilities in the order of the classes", () => {
    const ran = run("credit-g", ["libsvm -a '-b 1' -at '-t 0'"]);
    expect(ran.measure("AUC libsvm")).toBeGreaterThan(0.7);
    expect(ran.measure("LogLoss libsvm")).toBeLessThan(0.6);
  });

  test("learns numbers, and leaves no file behind", () => {
    const ran = run("cpu", ["libsvm -at '-t 0 -c 1000'"], "-dt", "tmp");
    expect(ran.measure("Correlation libsvm")).toBeGreaterThan(0.8);
    expect(readdirSync(join(ran.cwd, "tmp"))).toEqual([]);
  });
});
