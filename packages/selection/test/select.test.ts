import { createRegistry, formatSpec, isDefinition, numbersOf, parseSpec, selectRows } from "@mlee/core-data";
import * as learners from "@mlee/learners";
import { filterChecks, learnerChecks, runChecks } from "@mlee/testkit";
import { expect, test } from "vitest";
import * as selection from "../src/index.ts";
import { example, noise } from "./tables.ts";

const { chooseAttributes, chooseAttributesPerFold, select } = selection;
const registry = createRegistry([...Object.values(selection), ...Object.values(learners)].filter(isDefinition));
const filter = (spec) => parseSpec(registry, "filter", spec).algorithm;
const learner = (spec) => parseSpec(registry, "learner", spec).algorithm;

test.each(["select", "select top=2", "select evaluator=relieff top=2", "fselQ1"])("%s conforms", (spec) => {
  expect(() => runChecks(filterChecks(filter(spec)))).not.toThrow();
});

test.each(["selected base=c45", "selected base=cart top=3"])("%s conforms", (spec) => {
  expect(() => runChecks(learnerChecks(learner(spec)))).not.toThrow();
});

test("noise looks learnable only if the attributes are chosen beforehand", () => {
  const errorOf = (spec, data) => {
    const rows = [...Array(data.rowCount).keys()];
    let wrong = 0;
    for (let fold = 0; fold < 5; fold++) {
      const part = (tested) =>
        selectRows(
          data,
          rows.filter((row) => (row % 5 === fold) === tested),
        );
      const actual = numbersOf(part(true), data.target);
      const { values } = learner(spec).fit(part(false)).predict(part(true));
      wrong += values.filter((value, row) => value !== actual[row]).length;
    }
    return wrong / data.rowCount;
  };
  const data = noise(100, 2000, 1);
  // The standard error of a coin's error on 100 rows is 0.05.
  expect(Math.abs(errorOf("filtered filter=(select top=10) base=nb", data) - 0.5)).toBeLessThan(0.12);
  expect(errorOf("nb", select({ top: 10 }).fit(data).output)).toBeLessThan(0.3);
});

test("what is not named suits the rest", async () => {
  const [iris, cpu] = [await example("iris"), await example("cpu")];
  const ran = (data, method) => {
    const { evaluator, search } = chooseAttributes(data, method);
    return `${evaluator.definition.name} ${formatSpec(search, { brief: true })}`;
  };
  expect(ran(iris, {})).toBe("cfs best-first");
  expect(ran(iris, { top: 2 })).toBe("info-gain ranker top=2");
  expect(ran(cpu, { top: 2 })).toBe("correlation ranker top=2");
  expect(ran(iris, { evaluator: selection.cfs(), top: 2 })).toBe("cfs greedy top=2");
  expect(() => ran(cpu, { evaluator: selection.infoGain() })).toThrow(/info-gain needs a nominal target/);
});

test.each([
  ["select evaluator=info-gain search=best-first", /info-gain judges single attributes, but best-first searches/],
  ["AttributeSelection -E CfsSubsetEval -S Ranker", /cfs judges subsets, but ranker/],
  ["select search=best-first top=3", /best-first decides itself/],
  ["select search=(ranker top=2) top=3", /top is given twice/],
  ["select search=(greedy threshold=0.2)", /add rank=true/],
  ["select evaluator=wrapper", /give learner/],
  ["select top=0", /top must be a whole number of at least 1/],
])("%s is refused", (spec, message) => {
  expect(() => filter(spec)).toThrow(message);
});

test("Weka's printed configurations paste in", () => {
  const brief = (evaluator, search) =>
    formatSpec(filter(`AttributeSelection -E "${evaluator}" -S "${search}"`), { brief: true });
  expect(brief("CfsSubsetEval -P 1 -E 1", "BestFirst -D 2 -N 5")).toBe(
    "select evaluator=(cfs standardise=false) search=(best-first direction=both)",
  );
  expect(brief("ReliefFAttributeEval -M -1 -D 1 -K 5", "Ranker -N -1")).toBe(
    "select evaluator=(relieff k=5) search=ranker",
  );
  expect(
    brief(
      "WrapperSubsetEval -B J48 -F 5 -T 0.01 -R 1 -E DEFAULT -- -M 3",
      "GreedyStepwise -T -1.7976931348623157E308 -N -1 -num-slots 1",
    ),
  ).toContain("evaluator=(wrapper learner=(c45 minLeaf=3 mergeClose=true))");
});

test("per fold, the petals of iris always win", async () => {
  const { folds, attributes } = chooseAttributesPerFold(await example("iris"), { top: 2 }, { folds: 5 });
  expect(folds).toHaveLength(5);
  expect(attributes.map(({ timesChosen }) => timesChosen)).toEqual([5, 5, 0, 0]);
  expect(attributes[0].rank.mean + attributes[1].rank.mean).toBeCloseTo(3);
  expect(attributes.at(-1)).toMatchObject({ attribute: 1, rank: { mean: 4, deviation: 0 } });
});
