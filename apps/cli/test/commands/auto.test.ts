import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createRandom } from "@mlee/core-data";
import { expect, test } from "vitest";
import { example, mlee, scratch } from "../cli.ts";
import { exits, hasRedis, launch, says, startRedis, startWorker } from "../queue/cluster.ts";

const QUICK = ["-l", "auto effort=0.15"];

function succeeds(args) {
  const { status, stdout, stderr } = mlee(args);
  expect(status, stderr).toBe(0);
  return stdout;
}

function tableOf(header, rows) {
  const file = join(scratch(), "table.csv");
  writeFileSync(file, [header, ...rows.map((row) => row.join(","))].join("\n"));
  return file;
}

function trained(table, flags) {
  const model = join(scratch(), "model.mlee");
  return { ...JSON.parse(succeeds(["train", table, ...flags, "--json", "-o", model])), model };
}

function predicted(model, table, flags) {
  const [header, ...lines] = succeeds(["predict", model, table, ...flags])
    .trim()
    .split("\n")
    .map((line) => line.replaceAll('"', "").split(","));
  return lines.map((cells) => Object.fromEntries(cells.map((cell, at) => [header[at], cell])));
}

const shareOf = (rows, holds) => rows.filter(holds).length / rows.length;

test("train uses auto unless a learner is given", () => {
  const { learner, estimate } = trained(example("iris.arff"), []);
  expect(learner).toMatch(/^auto/);
  expect(estimate.method).toBe("inner-folds");
  expect(estimate.measures.Error).toBeLessThan(0.08);
});

test("intervals cover the share of new rows that was asked for", () => {
  const random = createRandom(1);
  const draw = (length) =>
    tableOf(
      "x,y",
      Array.from({ length }, () => random.normal()).map((x) => [x, 3 * x + random.normal()]),
    );
  const { model } = trained(draw(1000), QUICK);
  const rows = predicted(model, draw(4000), ["--interval", "0.9", "--keep", "y"]);
  expect(Math.abs(shareOf(rows, ({ y, lower, upper }) => +lower <= +y && +y <= +upper) - 0.9)).toBeLessThan(0.03);
  // The noise is a standard normal, 90% of which lie within 1.645 of 0.
  const width = rows.reduce((sum, { lower, upper }) => sum + (upper - lower) / rows.length, 0);
  expect(Math.abs(width - 2 * 1.645)).toBeLessThan(0.4);
});

test("sets cover the share of new rows that was asked for", () => {
  const random = createRandom(2);
  const classOf = (score) => (score < -1 ? "low" : score < 1 ? "middle" : "high");
  const draw = (length) =>
    tableOf(
      "x,y",
      Array.from({ length }, () => random.normal()).map((x) => [x, classOf(2 * x + random.normal())]),
    );
  const { model } = trained(draw(1000), QUICK);
  const rows = predicted(model, draw(4000), ["--interval", "0.9", "--keep", "y"]);
  expect(Math.abs(shareOf(rows, ({ y, set }) => set.split("|").includes(y)) - 0.9)).toBeLessThan(0.03);
});

test("the estimate does not credit what is only learnt about a group", () => {
  const random = createRandom(3);
  const rows = Array.from({ length: 60 }, (_, patient) => {
    const [a, b, outcome] = [random.normal(), random.normal(), random.next() < 0.5 ? "ill" : "well"];
    return Array.from({ length: 8 }, () => [
      `p${patient}`,
      a + random.normal() / 999,
      b + random.normal() / 999,
      outcome,
    ]);
  });
  const table = tableOf("patient,a,b,outcome", random.shuffle(rows.flat()));
  expect(trained(table, [...QUICK, "--ignore", "patient"]).estimate.measures.Error).toBeLessThan(0.1);
  expect(trained(table, [...QUICK, "--group", "patient"]).estimate.measures.Error).toBeGreaterThan(0.3);
});

const CREDIT = example("credit-g.arff");
const bytesOf = (flags) => readFileSync(trained(CREDIT, [...QUICK, ...flags]).model);

test("the model is the same on any number of threads", () => {
  expect(bytesOf(["-j", "3"]).equals(bytesOf(["-j", "1"]))).toBe(true);
});

test.skipIf(!hasRedis)("the model is the same from a queue", async () => {
  const redis = await startRedis();
  await startWorker(redis, "one");
  const [model, flags] = [join(scratch(), "model.mlee"), ["--group", "age"]];
  await exits(launch(["train", CREDIT, ...QUICK, ...flags, "--queue", redis.url, "-o", model]), 0);
  expect(readFileSync(model).equals(bytesOf(flags))).toBe(true);
});

test("a limit of time leaves candidates out, and keeps a model", () => {
  const { model, measures } = trained(CREDIT, ["-l", "auto effort=100 seconds=2"]);
  expect(measures.Candidates).toBeGreaterThan(0);
  expect(measures.Candidates).toBeLessThan(100);
  expect(predicted(model, CREDIT, [])).toHaveLength(1000);
});

test("Ctrl-C keeps the best model so far", async () => {
  const model = join(scratch(), "model.mlee");
  const run = launch(["train", CREDIT, "-l", "auto effort=100", "-o", model]);
  await says(run, "tasks in");
  run.child.kill("SIGINT");
  await run.ended;
  expect(succeeds(["model", model])).toMatch(/Another \d+ were stopped/);
  expect(predicted(model, CREDIT, [])).toHaveLength(1000);
});

test("a trend in time is carried on, and the estimate is that of later rows", () => {
  const random = createRandom(4);
  const rows = Array.from({ length: 260 }, (_, t) => [t, random.normal()]).map(([t, a]) => [
    t,
    a,
    0.2 * t + a + 0.3 * random.normal(),
  ]);
  const { model, estimate } = trained(tableOf("t,a,y", rows.slice(0, 200)), ["--time", "t", "-l", "auto effort=0.4"]);
  const later = predicted(model, tableOf("t,a,y", rows.slice(200)), ["--keep", "y"]);
  const rmse = Math.sqrt(later.reduce((sum, { y, predicted }) => sum + (y - predicted) ** 2 / later.length, 0));
  expect(rmse).toBeLessThan(Math.min(1, 2 * estimate.measures.RMSE));
});

test.each(["auto effort=0.3", "gbm", "network"])("%s learns what groups with levels of their own share", (spec) => {
  const random = createRandom(5);
  const rows = Array.from({ length: 500 }, (_, row) => [row % 5, random.normal()]).map(([g, a]) => [
    `g${g}`,
    a,
    2 * a + 4 * g,
  ]);
  const { model } = trained(tableOf("g,a,y", rows), ["--group", "g", "-l", spec]);
  const [low, high] = predicted(model, tableOf("a", [[-1], [1]]), []);
  expect(high.predicted - low.predicted).toBeGreaterThan(3);
});

test("a wild input gives no wild count", () => {
  const random = createRandom(6);
  const rows = Array.from({ length: 400 }, () => random.normal()).map((a) => [
    a,
    Math.round(Math.exp(1 + a + random.normal() / 9)),
  ]);
  const { model } = trained(tableOf("a,y", rows), ["--task", "regression", "-l", "auto effort=0.4"]);
  const [high, low] = predicted(model, tableOf("a", [[30], [-30]]), []);
  expect(+high.predicted).toBeLessThanOrEqual(2 * Math.max(...rows.map(([, y]) => y)));
  expect(+low.predicted).toBeGreaterThanOrEqual(0);
});

test("intervals are refused if copies of the held-out rows were learnt from", () => {
  const { model } = trained(CREDIT, [...QUICK, "-p", "resample"]);
  expect(mlee(["predict", model, CREDIT, "--interval", "0.9"]).stderr).toContain("resample has changed the rows");
});
