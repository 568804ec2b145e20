import { createRandom, fromRows, selectRows, toRows, withWeights } from "@mlee/core-data";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { canopy, evaluateClusters, farthestFirst, kmeans } from "../src/index.ts";
import { runLloyd } from "../src/kmeans/lloyd.ts";
import { writeMedians } from "../src/kmeans/medians.ts";
import { randomStart } from "../src/kmeans/starts.ts";
import { Centres } from "../src/space/centres.ts";
import { place } from "../src/space/points.ts";
import { fitSpace } from "../src/space/space.ts";
import { Tally } from "../src/space/tally.ts";
import { clustererOf, iris, mixedTable, NEVER, numericTable, renumbered } from "./tables.ts";

describe("kmeans", () => {
  // Weka's SimpleKMeans -N 3 ends at 6.998114, the least that is known.
  test.each([0, 1, 2, 3])("reaches Weka's error on iris from -init %i", (init) => {
    const model = clustererOf(`SimpleKMeans -N 3 -init ${init}`).fit(iris);
    expect(model.measures().SquaredError).toBeCloseTo(6.998114, 6);
    expect(evaluateClusters(model, iris).sizes.toSorted()).toEqual([39, 50, 61]);
  });

  test("takes Weka's default options, with the distance quoted or not", () => {
    const flags = "-init 0 -max-candidates 100 -periodic-pruning 10000 -min-density 2.0 -t1 -1.25 -t2 -1.0 -N 2";
    for (const distance of [
      '"weka.core.EuclideanDistance -R first-last"',
      "weka.core.EuclideanDistance -R first-last",
    ]) {
      const { options } = clustererOf(`weka.clusterers.SimpleKMeans ${flags} -A ${distance} -I 500 -num-slots 1 -S 10`);
      expect(options).toMatchObject({ k: 2, init: "random", maxIterations: 500, seed: 10 });
    }
  });

  test("refuses a distance that has no centre", () => {
    expect(() => clustererOf("kmeans distance=chebyshev")).toThrow("distance must be euclidean or manhattan");
  });

  test("centres are means and modes, after missing values are filled", () => {
    const attributes = [
      { name: "x", type: "numeric" },
      { name: "c", type: "nominal", values: ["a", "b"] },
    ];
    const table = fromRows(attributes, [
      [0, "b"],
      [4, "b"],
      [null, "a"],
      [8, null],
    ]);
    const model = kmeans({ k: 1, printDeviations: true }).fit(table);
    // Two gaps of half the range, and one other label.
    expect(model.measures().SquaredError).toBeCloseTo(0.25 + 0.25 + 1, 12);
    expect(model.describe()).toMatch(/x +4 +4\n +std\. dev\. +3\.266 +3\.266\nc +b +b/);
    // Unfilled, a missing number is as far from the centre as the range allows, and a missing label differs.
    expect(kmeans({ k: 1, fillMissing: false }).fit(table).measures().SquaredError).toBeCloseTo(0.75 + 2, 12);
  });

  test("Manhattan centres are weighted medians, on the attributes that the distance names", () => {
    const table = numericTable([
      [1, 0],
      [2, 50],
      [4, 7],
      [100, 3],
    ]);
    const clusterer = clustererOf('SimpleKMeans -N 1 -A "weka.core.ManhattanDistance -D -R 1"');
    expect([...clusterer.fit(table).state.centres]).toEqual([3]);
    expect(clusterer.fit(table).measures().DistanceSum).toBe(2 + 1 + 1 + 97);
    expect([...clusterer.fit(withWeights(table, [1, 1, 1, 5])).state.centres]).toEqual([100]);
  });

  test("a weight counts as copies of the row", () => {
    const table = mixedTable(1, 12, { weighted: true, gaps: 0.1 });
    const copies = [...table.weights].flatMap((weight, row) => new Array(weight).fill(row));
    const errorOf = (rows) => kmeans({ k: 2 }).fit(rows).measures().SquaredError;
    expect(errorOf(table)).toBeCloseTo(errorOf(withWeights(selectRows(table, copies), undefined)), 9);
  });

  test("swaps mend a start with two centres in one group", () => {
    const random = createRandom(1);
    const table = numericTable(Array.from({ length: 120 }, (_, row) => [100 * (row % 12) + random.next()]));
    const groups = Array.from({ length: 120 }, (_, row) => row % 12);
    const found = (swaps) => renumbered(kmeans({ k: 12, init: "random", restarts: 1, swaps }).fit(table).assign(table));
    expect(found(0)).not.toEqual(groups);
    expect(found(60)).toEqual(groups);
  });

  test("a centre without rows starts again elsewhere", () => {
    const table = numericTable([[0], [1], [9], [10]]);
    const centres = new Centres(place(fitSpace(table), table), 2, Float64Array.of(0.5, 50));
    expect(renumbered(runLloyd(centres, 100, NEVER).assignments)).toEqual([0, 0, 1, 1]);
  });

  test("the bounds never change an assignment", () => {
    const styles = fc.record({ squared: fc.boolean(), fillMissing: fc.boolean() });
    const property = fc.property(
      fc.nat(),
      fc.integer({ min: 2, max: 7 }),
      styles,
      fc.constantFrom(1, 200, 1e6),
      (seed, k, style, mostBounds) => {
        const table = mixedTable(seed, 80, { gaps: 0.05, weighted: true });
        const points = place(fitSpace(table, style), table);
        const start = () => randomStart(points, k, { random: createRandom(seed), signal: NEVER });
        const fast = runLloyd(start(), 50, NEVER, mostBounds);
        let assignments = start().assign(NEVER);
        for (let step = 0; step < fast.iterations; step++) {
          const tally = new Tally(points, k, assignments);
          fc.pre(!tally.rows.includes(0));
          const middles = tally.centres();
          if (!style.squared) writeMedians(points, assignments, tally.weights, middles);
          assignments = new Centres(points, k, middles).assign(NEVER);
        }
        expect(fast.assignments).toEqual(assignments);
      },
    );
    fc.assert(property, { numRuns: 60 });
  });
});

test("farthest-first keeps its centres farther apart than any row is from its own", () => {
  const property = fc.property(fc.uniqueArray(fc.nat(1000), { minLength: 5, maxLength: 30 }), (values) => {
    const model = farthestFirst({ k: 4 }).fit(numericTable(values.map((value) => [value])));
    const centres = model.state.centres.toSorted();
    const gaps = centres.slice(1).map((centre, at) => centre - centres[at]);
    expect(model.clusterCount).toBe(4);
    expect(Math.min(...gaps)).toBeGreaterThanOrEqual(model.measures().Radius - 1e-12);
  });
  fc.assert(property, { numRuns: 40 });
});

describe("canopy", () => {
  const table = numericTable([0, 1, 2, 48, 52, 100].map((value) => [value]));

  test("T2 decides the clusters, thin canopies go, and T1 says what each covers", () => {
    const model = canopy({ t2: 0.1, t1: 0.495 }).fit(table);
    expect([...model.assign(table)]).toEqual([0, 0, 0, 1, 1, 1]);
    expect([...model.state.centres].map((centre) => Math.round(100 * centre))).toEqual([1, 50]);
    expect([...model.state.covered]).toEqual([4, 4]);
    expect(canopy({ t2: 0.1, minDensity: 1 }).fit(table).clusterCount).toBe(3);
  });

  test("memberships fall with the distance", () => {
    const shares = canopy({ t2: 0.1 })
      .fit(table)
      .memberships(numericTable([[1]]));
    expect(shares[0] / shares[1]).toBeCloseTo(1.49, 12);
  });

  test("k keeps the densest canopies, or adds more", () => {
    expect([1, 5].map((k) => canopy({ k, t2: 0.1 }).fit(table).clusterCount)).toEqual([1, 5]);
    expect(() => canopy({ t2: 0.5, t1: 0.2 })).toThrow("t1 must be at least t2");
  });
});

test("a filtered clusterer passes new rows through its fitted filter", () => {
  const texts = ["cat dog", "dog cat cat", "bond share", "share bond tax"].map((text) => [text]);
  const [train, later] = [texts, [["my dog"], ["a share"]]].map((rows) =>
    fromRows([{ name: "text", type: "string" }], rows),
  );
  const model = clustererOf("FilteredClusterer -F StringToWordVector -W SimpleKMeans -- -N 2").fit(train);
  expect(renumbered([...model.assign(train), ...model.assign(later)])).toEqual([0, 0, 1, 1, 0, 1]);
  expect(toRows(model.features(later))[0].filter(Boolean)).toEqual([1]);
});
