import { describe, expect, it, vi } from "vitest";
import * as core from "../../src/index.ts";
import {
  cellsOf,
  createRandom,
  defineFilter,
  dropAttributes,
  fromRows,
  isDefinition,
  refusalOf,
  replaceAttribute,
  selectAttributes,
  setCells,
  sliceRows,
  toRows,
  toText,
  withTarget,
  withWeights,
} from "../../src/index.ts";
import { ANY_DATA, boost, learner } from "../algorithms.ts";
import { faultOf, nominal, numeric, single, text, weather } from "../tables.ts";

const three = sliceRows(weather, 0, 3);
const answering = (...numbers) => learner("fixed", { predict: () => Float64Array.from(numbers) })().fit(weather);

describe("a learner", () => {
  it("is fitted on the rows that have a target and a weight", () => {
    const data = fromRows(
      [numeric("x"), numeric("y")],
      [
        [1, 1],
        [2, null],
        [3, 3],
        [4, 4],
      ],
      { target: 1, weights: [1, 1, 0, 2] },
    );
    const model = learner("keep", { fit: (train) => cellsOf(train, 0) })().fit(data);
    expect(model.state).toEqual([1, 4]);
    expect(faultOf(() => learner("keep")().fit(sliceRows(data, 1, 3)))).toBe(
      "keep needs at least 1 row to learn from, got 0",
    );
  });

  it("predicts from rows laid out as in training, and never sees their targets", () => {
    const predict = vi.fn((_, rows) => new Float64Array(rows.rowCount));
    const model = learner("spy", { predict })().fit(withTarget(weather, "humidity"));
    const placeholders = replaceAttribute(three, "humidity", text("humidity"), ["unknown", "unknown", "unknown"]);
    for (const rows of [
      three,
      selectAttributes(three, [3, 2, 1, 0]),
      dropAttributes(three, ["humidity"]),
      placeholders,
    ]) {
      model.predict(rows);
      expect(toRows(predict.mock.lastCall[1])).toEqual(toRows(three).map((row) => row.with(2, null)));
    }
  });

  it("predicts the likeliest class, the first of equals, and none for all zeros", () => {
    expect([...answering(0.2, 0.8, 0.5, 0.5, 0, 0).predict(three).values]).toEqual([1, 0, NaN]);
  });

  it("is caught when it returns too few numbers or no probabilities", () => {
    expect(() => answering(1).predict(three)).toThrow("fixed: predict returned 1 numbers, expected 6");
    expect(() => answering(1, 0, NaN, 0, 1, 0).predict(three)).toThrow("the probability NaN for row 2");
  });

  it("takes its randomness from the seed, which is 1 unless given", () => {
    const dice = learner("dice", { fit: (_train, _options, { random }) => random.next() })();
    expect(dice.fit(weather).state).toBe(createRandom(1).next());
    expect(dice.fit(weather, { seed: 2 }).state).toBe(createRandom(2).next());
  });

  it("updates into a new model, if it can", () => {
    const counter = learner("counter", {
      fit: (train) => train.rowCount,
      update: (count, batch) => count + batch.rowCount,
    })();
    const model = counter.fit(three);
    expect([counter.incremental, model.update(weather).state, model.state]).toEqual([true, 17, 3]);
    expect(faultOf(() => answering().update(three))).toMatch(/^fixed cannot learn batch by batch/);
  });

  it("refuses missing values at prediction too, if it cannot handle them", () => {
    const model = learner("strict", { capabilities: { ...ANY_DATA, missing: false } })().fit(weather);
    expect(faultOf(() => model.predict(setCells(three, 0, { humidity: null })))).toMatch(
      /^strict cannot handle the missing values in "humidity"/,
    );
  });
});

it.each([
  [{}, withTarget(weather, undefined), /^knn needs a target; choose one with --target/],
  [
    { targets: ["nominal"] },
    withTarget(weather, 1),
    /^knn needs a nominal target, but "temperature" is numeric; .*--task classification/,
  ],
  [{ maxClasses: 2 }, withTarget(weather, 0), /^knn handles at most 2 classes, but "outlook" has 3; merge/],
  [{}, toText(weather, 0), /^knn cannot handle the string attribute "outlook"; leave it out with --ignore "outlook"/],
  [{ weights: false }, withWeights(three, [1, 2, 3]), /^knn cannot use row weights; remove them/],
  [{ minRows: 5 }, three, /^knn needs at least 5 rows to learn from, got 3$/],
])("a refusal names the algorithm, the cause and a way out (%#)", (limits, data, message) => {
  expect(refusalOf("knn", { ...ANY_DATA, ...limits }, data)).toMatch(message);
});

it("a filter changes the number of training rows only, and matches later rows by name", () => {
  const head = defineFilter({
    name: "head",
    summary: "",
    capabilities: ANY_DATA,
    fit: () => null,
    apply: (_, rows) => rows,
    applyToTraining: (_, train) => sliceRows(train, 0, 1),
  });
  const { fitted, output } = head().fit(weather);
  expect(output.rowCount).toBe(1);
  expect(toRows(fitted.apply(selectAttributes(three, [3, 2, 1, 0])))).toEqual(toRows(three));
});

it("a second copy of the package, as a plugin may bring, works with this one", async () => {
  vi.resetModules();
  const other = await import("../../src/index.ts");
  expect(other.MleeError).not.toBe(core.MleeError);
  const foreign = other.defineLearner({
    name: "foreign",
    summary: "",
    capabilities: ANY_DATA,
    fit: () => null,
    predict: () => Float64Array.of(0, 1),
  });
  expect(isDefinition(foreign)).toBe(true);
  expect(core.isMleeError(new other.MleeError("input", "x"))).toBe(true);
  expect(core.formatSpec(boost({ base: foreign() }), { brief: true })).toBe("boost base=foreign");
  const data = single(nominal("c", "a", "b"), ["a"], { target: 0 });
  expect([...foreign().fit(data).predict(data).values]).toEqual([1]);
});
