import { createRegistry, fromColumns } from "@mlee/core-data";
import { c45, knn, linear, mars, nb } from "@mlee/learners";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { distancesFrom } from "../../src/advisor/distances.ts";
import { advise, characterise, inAdvisedOrder, mergeBases, shippedBase } from "../../src/index.ts";
import { example, valuesOf } from "../tables.ts";

const iris = await example("iris");
const credit = await example("credit-g");
const [likeIris, likeCredit] = [iris, credit].map((data) => valuesOf(characterise(data)));

/** `results` has an error, or an error and a time, by spec. */
function entry(name, results, characteristics = likeIris, task = "classification") {
  const known = Object.fromEntries(Object.entries(characteristics).filter(([, value]) => value !== null));
  const listed = Object.entries(results).map(([spec, figures]) => {
    const [error, seconds = null] = [figures].flat();
    return { label: spec.split(" ")[0], spec, error, seconds };
  });
  return { name, task, dataHash: name, splitsHash: "", estimation: "", characteristics: known, results: listed };
}
const baseOf = (...entries) => ({ credits: [], entries });
const scoresOf = ({ ranking }) => Object.fromEntries(ranking.map(({ label, score }) => [label, score]));
const orderOf = ({ ranking }) => ranking.map(({ learner }) => learner);

describe("the adjusted ratio of ratios", () => {
  const base = baseOf(
    entry("one", { a: [0.1, 100], b: [0.2, 1], c: [0.4, 1] }),
    entry("two", { a: [0.3, 10], b: [0.3, 1], c: [0.5, 10] }),
  );

  test("is the mean over the rivals of the geometric mean over the tables", () => {
    const againstB = Math.sqrt((0.9 / 0.8 / 1.2) * (0.7 / 0.7 / 1.1));
    const againstC = Math.sqrt((0.9 / 0.6 / 1.2) * (0.7 / 0.5));
    expect(scoresOf(advise(iris, { base, plain: true, tradeOff: 10 })).a).toBeCloseTo((againstB + againstC) / 2, 12);
  });

  test("lets speed outweigh accuracy only if asked to", () => {
    expect(orderOf(advise(iris, { base }))).toEqual(["a", "b", "c"]);
    expect(orderOf(advise(iris, { base, tradeOff: 10 }))).toEqual(["b", "a", "c"]);
  });

  test("is finite for any errors and times, and the same if a host is slower", () => {
    const figures = fc.tuple(fc.constantFrom(0, 0.1, 0.5, 1), fc.constantFrom(0.001, 2, 1e6));
    const results = fc.record({ a: figures, b: figures, c: figures });
    fc.assert(
      fc.property(results, results, (one, two) => {
        const slower = Object.fromEntries(
          Object.entries(two).map(([spec, [error, time]]) => [spec, [error, 64 * time]]),
        );
        const [usual, other] = [two, slower].map((second) =>
          scoresOf(advise(iris, { base: baseOf(entry("one", one), entry("two", second)), tradeOff: 100 })),
        );
        expect(other).toEqual(usual);
        expect(Object.values(usual).every((score) => score > 0 && score < Infinity)).toBe(true);
      }),
      { numRuns: 30 },
    );
  });

  test("for numbers, is not ruled by one wild model", async () => {
    const tables = [1e12, 0.04, 0.04].map((error, at) => entry(`t${at}`, { a: error, b: 0.25 }, {}, "regression"));
    const { a } = scoresOf(advise(await example("cpu"), { base: baseOf(...tables), plain: true }));
    expect(a).toBeCloseTo(Math.cbrt(0.01 * 1.5 * (1.5 / 1.2) ** 2), 12);
  });
});

describe("zooming", () => {
  const base = baseOf(entry("loans", { a: 0.1, b: 0.3 }, likeCredit), entry("flowers", { a: 0.2, b: 0.1 }));

  test.each([true, false])("follows the most similar table (plain: %s)", (plain) => {
    const options = { base, plain, neighbours: 1, shrink: 0 };
    expect(advise(iris, options)).toMatchObject({
      ranking: [{ learner: "b" }, {}],
      similar: [{ name: "flowers", weight: 1 }],
    });
    expect(orderOf(advise(credit, options))).toEqual(["a", "b"]);
    expect(orderOf(advise(iris, { ...options, shrink: 1 }))).toEqual(["a", "b"]);
  });

  test("distances are means over the features that both tables have", () => {
    const tables = [
      [10, 5],
      [1, NaN],
      [NaN, NaN],
    ];
    expect(distancesFrom([0, 5], tables, "range")).toEqual([0.5, 0.1, 1]);
    expect(distancesFrom([0, 5], tables, "rank")).toEqual([0.5, 0.5, 1]);
  });

  test("a table counts once however many experiments it has, and is known by its hash", () => {
    const again = { ...base.entries[0], splitsHash: "other" };
    const advice = advise(iris, { base: baseOf(...base.entries, again), plain: true, dataHash: "loans" });
    expect(scoresOf(advice).a).toBeCloseTo(Math.sqrt((0.9 / 0.7) * (0.8 / 0.9)), 12);
    expect(advice.similar.map(({ name, isItself }) => [name, isItself])).toEqual([
      ["loans", true],
      ["flowers", false],
    ]);
  });
});

describe("thin bases", () => {
  test("a learner is compared only where it ran, so an easy table does not flatter it", () => {
    const base = baseOf(entry("easy", { a: 0.01, gap: 0.05 }), entry("hard", { a: 0.4, b: 0.5 }));
    const { ranking } = advise(iris, { base });
    expect(ranking.map(({ label, tables }) => [label, tables])).toEqual([
      ["a", 2],
      ["gap", 1],
      ["b", 1],
    ]);
  });

  test("where no similar table has a pair, the others decide", () => {
    const base = baseOf(entry("near", { a: 0.1 }), entry("far", { a: 0.5, b: 0.25 }, likeCredit));
    expect(scoresOf(advise(iris, { base, neighbours: 1 })).b).toBeCloseTo(1.5, 12);
  });

  test("one table with one learner is enough, and none of the task is said", async () => {
    const base = baseOf(entry("only", { a: 0.1 }));
    expect(advise(iris, { base }).ranking).toMatchObject([{ rank: 1, learner: "a", score: 1 }]);
    const cpu = await example("cpu");
    expect(() => advise(cpu, { base })).toThrow(/no experiment in regression/);
  });

  test("a repeated experiment replaces the earlier, unless that has other learners", () => {
    const [small, large] = [entry("t", { a: 0.1 }), entry("t", { a: 0.1, b: 0.2 })];
    expect(mergeBases([baseOf(small), baseOf(large), baseOf(large)]).entries).toEqual([large]);
    expect(mergeBases([baseOf(large), baseOf(small)]).entries).toEqual([large, small]);
  });
});

describe("with a registry", () => {
  const registry = createRegistry([c45, knn, linear, mars, nb]);
  const base = baseOf(
    entry("one", { "knn k=1": 0.3, "knn k=5": 0.1, linear: 0, mine: 0.2 }),
    entry("two", { knn: 0.3, mine: 0.2 }),
  );

  test("learners get short specs and labels of their own, and those that cannot run get a reason", () => {
    const advice = advise(iris, { base, registry });
    expect(orderOf(advice)).toEqual(["knn k=5 as=knn-2", "mine", "knn"]);
    expect(advice.ranking[2].tables).toBe(2);
    expect(advice.leftOut).toEqual([{ learner: "linear", reason: expect.stringContaining("needs a numeric") }]);
  });

  test("other learners are placed by their algorithm, or last", () => {
    const advice = advise(iris, { base, registry });
    const given = ["nb", advice.ranking[2].spec, "mine", "knn k=7"].map((spec) => ({ spec }));
    expect(inAdvisedOrder(given, advice)).toEqual(given.toReversed());
  });
});

test("the shipped base tells a linear problem from a checkerboard", () => {
  const grid = Array.from({ length: 900 }, (_, at) => [Math.floor(at / 30), at % 30]);
  const placeOfLogistic = (isYes) => {
    const columns = {
      a: grid.map(([a]) => a),
      b: grid.map(([, b]) => b),
      y: grid.map((point) => (isYes(...point) ? "y" : "n")),
    };
    return orderOf(advise(fromColumns(columns, { target: "y" }))).findIndex((spec) => spec.startsWith("logistic"));
  };
  const noisy = (a, b) => a + b + ((a * 7919 + b * 104729) % 23) > 40;
  expect(placeOfLogistic(noisy)).toBeLessThan(4);
  expect(placeOfLogistic((a, b) => (Math.floor(a / 10) + Math.floor(b / 10)) % 2 === 0)).toBeGreaterThan(8);
  expect(shippedBase().credits.join()).toContain("UCI");
});

test.each([{ tradeOff: -1 }, { shrink: NaN }, { neighbours: 0.5 }])("%o is refused", (options) => {
  expect(() => advise(iris, options)).toThrow(/must be/);
});
