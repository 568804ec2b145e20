import { createRandom } from "@mlee/core-data";
import { runExperiment, trainModel } from "@mlee/jobs";
import { expect, test } from "vitest";
import { example, folder } from "./folder.ts";

/** Nothing tells the class, so the true error is 0.5. */
function noise(rowCount, width = 5) {
  const random = createRandom(1);
  return Array.from({ length: rowCount }, () => ({
    ...Object.fromEntries(Array.from({ length: width }, (_, at) => [`x${at}`, random.normal()])),
    y: "ab"[random.int(2)],
  }));
}

const estimated = async (request) => (await trainModel(request, { estimate: true })).estimate;

test("the library makes no estimate unless it is asked to, nor beside a test table", async () => {
  expect((await trainModel({ data: noise(30), learner: "c45" })).estimate).toBeUndefined();
  expect(await estimated({ data: noise(30), test: noise(10), learner: "c45" })).toBeUndefined();
});

test("a small table is cross-validated with the figures of an experiment", async () => {
  const steps = { data: example("iris.arff"), filters: ["resample"], seed: 3 };
  const { method, measures, command } = await estimated({ ...steps, learner: "randomtree" });
  const { experiments } = await runExperiment({
    ...steps,
    learners: ["randomtree"],
    outdir: folder()(),
    report: false,
  });
  expect(method).toBe("cross-validation");
  for (const name of ["Error", "LogLoss"])
    expect(measures[name]).toBeCloseTo(experiments[0].learners[0].measures[name], 6);
  expect(command).toMatch(/^mlee run \S+iris\.arff'? --seed 3 -p resample -l randomtree$/);
});

test("a forest gives its out-of-bag error", async () => {
  const { method, measures } = await estimated({ data: noise(200), learner: "forest size=30" });
  expect([method, measures.Error]).toEqual(["out-of-bag", expect.closeTo(0.5, 0.7)]);
});

test.each([
  ["copies", { data: [...noise(100), ...noise(100), ...noise(100)] }, /copies/],
  ["oversampling", { data: noise(150), filters: ["resample percent=300"] }, /filter/],
  [
    "a filter inside the learner",
    { data: noise(150), learner: "filtered filter=(resample percent=300) base=(forest size=20)" },
    /filter/,
  ],
])("%s cannot flatter the estimate, as it does the out-of-bag error", async (_name, request, cause) => {
  const { model, estimate } = await trainModel({ learner: "forest size=20", ...request }, { estimate: true });
  expect(model.measures().OutOfBagError).toBeLessThan(0.15);
  expect(estimate.measures.Error).toBeGreaterThan(0.35);
  expect(estimate.warning).toMatch(cause);
});

test("rows in the order of time are tested on later ones", async () => {
  const random = createRandom(1);
  let level = 0;
  const data = Array.from({ length: 300 }, (_, day) => {
    level += random.normal();
    return { day: new Date(Date.UTC(2020, 0, 1 + day)).toISOString().slice(0, 10), level };
  });
  const { model, estimate } = await trainModel({ data, learner: "forest size=20" }, { estimate: true });
  expect(estimate.description).toContain("forward in day");
  expect(estimate.measures.RMSE).toBeGreaterThan(1.5 * Math.sqrt(model.measures().OutOfBagError));
});

test("the size up to which a table is cross-validated depends on the learner", async () => {
  const data = noise(600, 45);
  expect((await estimated({ data, learner: "stump" })).method).toBe("cross-validation");
  expect(await estimated({ data, learner: "adaboost rounds=1" })).toMatchObject({ method: "none", measures: {} });
});

test("a cross-validation that fails costs no model", async () => {
  const { estimate, model } = await trainModel(
    { data: example("cpu.arff"), filters: ["normalise includeTarget=true"], learner: "majority" },
    { estimate: true },
  );
  expect([estimate.method, model.learner.definition.name]).toEqual(["none", "majority"]);
});
