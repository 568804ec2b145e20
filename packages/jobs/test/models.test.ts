import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { toRecords } from "@mlee/core-data";
import { readDataset } from "@mlee/formats";
import { loadModel, predictTable, readRequest, runExperiment, trainModel } from "@mlee/jobs";
import { expect, test } from "vitest";
import { example, folder } from "./folder.ts";

/** A sale is fast from a discount of 20% on, if the plan is Basic. */
const sales = Array.from({ length: 120 }, (_, row) => {
  const [discount, plan] = [(row * 7) % 40, row % 3 === 0 ? "Plus" : "Basic"];
  return {
    plan,
    discount: `${discount}%`,
    member: row % 2 === 0,
    speed: discount >= 20 && plan === "Basic" ? "fast" : "slow",
  };
});

test("a model from records reads new records as it read the old", async () => {
  const model = await trainModel({ data: sales, target: "speed" });
  expect(model).toMatchObject({ target: "speed", classes: ["slow", "fast"], columns: ["plan", "discount", "member"] });
  const rows = [
    { plan: "BASIC", discount: "35%", member: "TRUE" },
    { plan: "basic", discount: "5%", member: false, speed: "unknown" },
    { plan: "plus", discount: "35%" },
  ];
  const predictions = model.predict(rows);
  expect(predictions.map(({ predicted }) => predicted)).toEqual(["fast", "slow", "slow"]);
  expect(predictions[0].probabilities.fast + predictions[0].probabilities.slow).toBeCloseTo(1, 9);
  expect(() => model.predict(rows[0])).toThrow("expected a list of records");
  expect((await loadModel(model.toBytes())).predict(rows)).toEqual(predictions);
});

test("a column that no record has is missing, unless it may have been renamed", async () => {
  const data = sales.map((sale, row) => ({ id: `S${1000 + row}`, ...sale }));
  const model = await loadModel((await trainModel({ data, learner: "c45" })).toBytes().slice().buffer);
  const notes = [];
  const lacking = model.predict([{ id: "S1", plan: "Basic", member: true }], { onNote: (note) => notes.push(note) });
  expect(notes).toEqual([expect.stringContaining('no record has "discount"')]);
  expect(model.predict([{ plan: "Basic", member: true, discount: null, trace: 1 }])).toEqual(lacking);
  expect(() => model.predict([{ plan: "Basic", member: true, rebate: "35%" }])).toThrow(/"discount".*"rebate"/);
});

test("a stored request finds its files from another folder", async () => {
  const request = { data: "t.csv", test: "./u.csv", cost: "a>b=2", learners: "nb" };
  const at = folder({ "t.csv": "", "u.csv": "" });
  mkdirSync(at("results"));
  writeFileSync(at("results/r.json"), JSON.stringify(request));
  const [data, test] = ["t.csv", "u.csv"].map((name) => relative(".", at(name)));
  expect(readRequest(at("results/r.json"))).toEqual({ ...request, data, test, learners: ["nb"] });
});

test("a numeric target gives numbers and no probabilities", async () => {
  const data = Array.from({ length: 50 }, (_, row) => ({ size: ((row * 13) % 50) / 4, noise: row % 3 }));
  const priced = data.map((row, at) => ({ ...row, price: 2.5 * row.size + 1 + (at % 2) / 100 }));
  const model = await trainModel({ data: priced, learner: "linear" });
  expect(model.predict([{ size: 10, noise: 0 }])).toEqual([{ predicted: expect.closeTo(26, 1) }]);
});

test("a saved model keeps its reading in both forms, and predicts a line for each row", async () => {
  const csv = ["plan;discount;speed", ...sales.map(({ plan, discount, speed }) => `${plan};${discount};${speed}`)];
  const at = folder({ "t.csv": csv.join("\n"), "new.csv": "id,plan,discount\n007,basic,35\n,,\n+49,Basic,5\n" });
  for (const name of ["m.mlee", "m.xml"]) {
    await trainModel({ data: at("t.csv"), learner: "c45", output: at(name) });
    await predictTable({ model: at(name), data: at("new.csv"), keep: ["id"], output: at("p.csv") });
    expect(readFileSync(at("p.csv"), "utf8")).toBe("id,predicted\n007,fast\n,slow\n+49,slow\n");
  }
  await predictTable({ model: at("m.mlee"), data: at("new.csv"), output: at("p.parquet") });
  expect(readFileSync(at("p.parquet"), "latin1")).toMatch(/^PAR1/);
  await expect(predictTable({ model: at("m.mlee"), data: at("new.csv"), output: at("p.feather") })).rejects.toThrow(
    "cannot write the format .feather",
  );
});

test.each([[["resample"]], [["smote", "random-projection", "resample"]]])(
  "%j before a forest predicts the same in a fold, in the learner filtered and in a trained model",
  async (filters) => {
    const at = folder();
    const [data, learner] = [example("credit-g.arff"), "forest size=5"];
    const wrapped = `filtered ${filters.map((filter) => `filter=(${filter})`).join(" ")} base=(${learner}) as=forest`;
    const probabilities = async (outdir, request) => {
      await runExperiment({ data, seed: 4, outdir: at(outdir), report: false, dct: false, ...request });
      return readFileSync(at(`${outdir}/credit-g_4_0_forest.prob`), "utf8");
    };
    const [apart, together] = [{ filters, learners: [learner] }, { learners: [wrapped] }];
    expect(await probabilities("a", { ...together, cv: 2 })).toBe(await probabilities("b", { ...apart, cv: 2 }));

    const tested = await probabilities("c", { ...apart, test: data });
    expect(await probabilities("d", { ...together, test: data })).toBe(tested);
    const model = await trainModel({ data, filters, learner, seed: 4 });
    const predicted = model
      .predict(toRecords(await readDataset(data)))
      .flatMap((row) => Object.values(row.probabilities));
    const written = tested
      .trim()
      .split(/[\s,]+/)
      .map(Number);
    expect(predicted).toEqual(written.map((share) => expect.closeTo(share, 5)));
    expect(await probabilities("e", { learners: [learner], test: data })).not.toBe(tested);
  },
);

test("each --ignore and --keep may be a name that has a comma or is a number", async () => {
  const rows = sales.map(({ plan, discount, speed }, row) => `1.${row}0,${row % 3},${plan},${discount},${speed}`);
  const at = folder({ "t.csv": ['"a, b",2024,plan,discount,speed', ...rows].join("\n") });
  const odd = ["2024", "a, b"];
  const model = await trainModel({ data: at("t.csv"), learner: "c45", ignore: odd, output: at("m.mlee") });
  expect(model.columns).toEqual(["plan", "discount"]);
  await predictTable({ model: at("m.mlee"), data: at("t.csv"), keep: odd, output: at("p.csv") });
  expect(readFileSync(at("p.csv"), "utf8")).toMatch(/^2024,"a, b",predicted\n0,1.00,slow\n1,1.10,slow\n/);
});

test("a last column of remarks is the target only if it is named", async () => {
  const data = Array.from({ length: 200 }, (_, row) => ({
    kind: "ab"[row % 2],
    remark: `call number ${row} came late`,
  }));
  await expect(trainModel({ data, learner: "majority" })).rejects.toThrow(/"remark" has 200 classes.*--target/);
  expect((await trainModel({ data, learner: "majority", target: "remark" })).classes).toHaveLength(200);
});

test("a forest of over a million nodes, grown on two threads, predicts its training rows as its saved file does", async () => {
  const data = Array.from({ length: 12_000 }, (_, row) => ({
    x: Math.sin(row),
    kind: "abcde"[row % 5],
    y: Math.sin(row * row),
  }));
  const output = folder()("forest.model");
  const { model, tested } = await trainModel({ data, learner: "forest minVariance=0 size=80", jobs: 2, output });
  expect(80 * model.measures().MeanNodes).toBeGreaterThan(2 ** 20);
  expect((await loadModel(output)).model.predict(tested.rows).values).toEqual(tested.trial.scored.predicted);
});
