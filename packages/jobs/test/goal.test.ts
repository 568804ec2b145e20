import { readFileSync } from "node:fs";
import { createRandom } from "@mlee/core-data";
import { loadModel, runExperiment, trainModel } from "@mlee/jobs";
import { expect, test } from "vitest";
import { example, folder } from "./folder.ts";

const COST = "bad>good=5,good>bad=1";
const random = createRandom(3);
/** About a fifth of the loans are bad, the more so the higher the debt. */
const loans = Array.from({ length: 400 }, () => {
  const debt = Number(random.normal().toFixed(3));
  return { debt, loan: random.next() < 1 / (1 + Math.exp(1.7 - 1.2 * debt)) ? "bad" : "good" };
});
const csvOf = (rows) => ["debt,loan", ...rows.map(({ debt, loan }) => `${debt},${loan}`)].join("\n");
const quiet = { report: false, dct: false, cv: 4 };
const linesOf = (file) =>
  readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));

test("named costs decide in every fold, keep the probabilities, and rank", async () => {
  const at = folder({ "t.csv": csvOf(loans) });
  const request = { ...quiet, data: at("t.csv"), learners: ["logistic", "majority"] };
  await runExperiment({ ...request, outdir: at("plain"), predictions: at("plain.csv") });
  const { experiments } = await runExperiment({
    ...request,
    cost: COST,
    outdir: at("costs"),
    predictions: at("costs.csv"),
  });
  const [header, ...rows] = linesOf(at("costs.csv"));
  const [actual, predicted, bad] = ["actual", "predicted_logistic", "p_logistic_bad"].map((name) =>
    header.indexOf(name),
  );
  expect(rows.map((row) => row[actual])).toEqual(loans.map(({ loan }) => loan));
  expect(rows.map((row) => row[bad])).toEqual(
    linesOf(at("plain.csv"))
      .slice(1)
      .map((row) => row[bad]),
  );
  // Calling it good costs 5p, and calling it bad 1 - p.
  expect(rows.map((row) => row[predicted])).toEqual(rows.map((row) => (Number(row[bad]) > 1 / 6 ? "bad" : "good")));
  const total = rows.reduce(
    (sum, row) => sum + (row[actual] === row[predicted] ? 0 : row[actual] === "bad" ? 5 : 1),
    0,
  );
  const [{ verdict, learners, trainCommand }] = experiments;
  expect([verdict.measure, learners[0].label, learners[0].measures.Cost]).toEqual([
    "Cost",
    "logistic",
    expect.closeTo(total / 400, 9),
  ]);
  expect(trainCommand).toContain(`--target loan -l logistic -o t.mlee --cost '${COST}'`);
});

test("a model keeps its costs, and a matrix only evaluates", async () => {
  const rows = [{ debt: 0.7 }];
  const decided = await loadModel((await trainModel({ data: loans, learner: "logistic", cost: COST })).toBytes());
  const at = folder({ "costs.csv": ",good,bad\ngood,0,1\nbad,5,0\n" });
  const evaluated = await trainModel({ data: loans, learner: "logistic", cost: at("costs.csv") });
  const [{ probabilities }] = evaluated.predict(rows);
  expect(probabilities.bad).toSatisfy((share) => share > 1 / 6 && share < 1 / 2);
  expect([decided.predict(rows), evaluated.predict(rows)]).toEqual([
    [{ predicted: "bad", probabilities }],
    [{ predicted: "good", probabilities }],
  ]);
});

test("a bare matrix is refused unless the order of the classes is declared", async () => {
  const at = folder({ "t.csv": csvOf(loans) });
  const [data, matrix] = [at("t.csv"), "[0 1; 5 0]"];
  const refusal = /order of the classes.*--labels/;
  await expect(trainModel({ data, learner: "nb", cost: matrix })).rejects.toThrow(refusal);
  const learners = [`bagging base=(cost matrix="${matrix}")`];
  await expect(runExperiment({ ...quiet, data, learners, outdir: at("out") })).rejects.toThrow(refusal);
  for (const request of [
    { data, cost: matrix, labels: ["loan:good,bad"] },
    { data, cost: "[0 2; 2 0]" },
    { data, learner: `cost matrix="${COST}"` },
    { data: example("credit-g.arff"), cost: matrix },
  ]) {
    expect((await trainModel({ learner: "nb", ...request })).classes).toHaveLength(2);
  }
});

test("a threshold chosen on the training rows raises the measure that depends on it", async () => {
  const at = folder({ "t.csv": csvOf(loans) });
  const measured = async (measure) => {
    const { experiments } = await runExperiment({
      ...quiet,
      data: at("t.csv"),
      learners: ["logistic"],
      measure,
      outdir: at(measure),
    });
    return experiments[0].learners[0].measures;
  };
  const [plain, chosen] = [await measured("auc"), await measured("balanced-error")];
  expect(chosen.BalancedError).toBeLessThan(plain.BalancedError - 0.03);
  expect(chosen.AUC).toBe(plain.AUC);
});

test("each of several tables can have its own target", async () => {
  const at = folder();
  const data = [example("iris.arff"), example("weather.arff")];
  const { experiments } = await runExperiment({
    ...quiet,
    data,
    target: ["petalwidth", "windy"],
    learners: ["majority"],
    outdir: at(),
  });
  expect(experiments.map(({ target }) => target)).toEqual(["petalwidth", "windy"]);
});

test("a learner that shares its label with a default one is added beside it, but another threshold is refused", async () => {
  const at = folder();
  const request = { ...quiet, data: example("weather.arff"), outdir: at() };
  const labelsAfter = async (changes) =>
    (await runExperiment({ ...request, ...changes })).experiments[0].learners.map(({ label }) => label);
  await labelsAfter({ learners: ["knn"] });
  expect(await labelsAfter({})).toEqual(expect.arrayContaining(["knn", "knn_default", "c45"]));
  const added = await labelsAfter({ learners: ["c45", "nb density=kernel"] });
  expect(added).toEqual(expect.arrayContaining(["c45", "c45_plain", "nb", "nb_density-kernel"]));
  expect(await labelsAfter({ learners: ["c45"], measure: "auc" })).toHaveLength(added.length);
  await expect(labelsAfter({ learners: ["knn k=2"] })).rejects.toThrow("the options of knn have changed");
  await expect(labelsAfter({ measure: "f1" })).rejects.toThrow(
    "another measure's threshold (was none, is now measure=F1)",
  );
});

test("experiments on two lists of records keep their own files", async () => {
  const request = { ...quiet, learners: ["nb"], outdir: folder()() };
  const runs = [
    await runExperiment({ ...request, data: loans }),
    await runExperiment({ ...request, data: loans.slice(100) }),
  ];
  expect(runs.map(({ experiments }) => experiments[0].rows)).toEqual([400, 300]);
});
