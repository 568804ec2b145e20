import {
  addAttribute,
  createDataset,
  createRandom,
  fromColumns,
  fromRows,
  selectRows,
  toSparse,
  withWeights,
} from "@mlee/core-data";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { characterise, dctWriter } from "../../src/index.ts";
import { example, valuesOf } from "../tables.ts";

const range = (length, make) => Array.from({ length }, (_, at) => make(at));
const labels = (count) => range(count, (at) => `v${at}`);

const cell = fc.constantFrom(null, 0, -0, 1, 2, 0.1, 0.1 + 2 ** -56, -7, 1e308, -1e308, 5e-324, 1e-200);
const label = fc.constantFrom(null, "a", "b", "c");
const tables = fc.tuple(fc.array(fc.tuple(cell, cell, label, cell, label), { maxLength: 40, size: "max" }), fc.nat(1));
function tableOf([rows, isNominal]) {
  const nominal = (name) => ({ name, type: "nominal", values: ["a", "b", "c"] });
  const numeric = (name) => ({ name, type: "numeric" });
  return fromRows([numeric("w"), numeric("x"), nominal("p"), numeric("y"), nominal("q")], rows, {
    target: 3 + isNominal,
  });
}

describe("on any table", () => {
  test("the counts are those of a plain loop, and each measure has a number or a reason", () => {
    fc.assert(
      fc.property(tables, (table) => {
        const [rows] = table;
        const found = characterise(tableOf(table));
        const inputs = [0, 1, 2, 4 - table[1]];
        const known = inputs.map((at) => rows.map((row) => row[at]).filter((value) => value !== null));
        expect(found.attributes.map(({ distinct }) => distinct)).toEqual(known.map((values) => new Set(values).size));
        expect(found.attributes.map(({ missing }) => missing)).toEqual(known.map(({ length }) => rows.length - length));
        const incomplete = rows.filter((row) => inputs.some((at) => row[at] === null));
        expect(found.measures.Nr_incomplete_examples.value).toBe(incomplete.length);
        for (const { value, reason } of Object.values(found.measures)) {
          expect(value === null ? reason.length > 0 : Number.isFinite(value)).toBe(true);
        }
        for (const attribute of found.attributes) expect(Object.values(attribute)).not.toContain(NaN);
      }),
    );
  });

  test("sparse storage changes nothing", () => {
    fc.assert(
      fc.property(tables, (table) => {
        expect(characterise(toSparse(tableOf(table)))).toEqual(characterise(tableOf(table)));
      }),
      { numRuns: 40 },
    );
  });
});

test("the lines depend on the table and the seed, and not on what was measured before", async () => {
  const data = await example("credit-g");
  const first = dctWriter.linesOf(data, 1);
  const other = dctWriter.linesOf(data, 2);
  characterise(await example("cpu"));
  expect(dctWriter.linesOf(data, 1)).toEqual(first);
  expect(new Map(other).get("Landmark_1nn")).not.toBe(new Map(first).get("Landmark_1nn"));
  expect(first).toContainEqual(["Sampled landmarks", "600 of 1000 rows"]);
  expect(first).toContainEqual(["Target_sd", "?"]);
  expect(first).toContainEqual(["Reason Target_sd", "the target is nominal"]);
});

test("the nodes are the best, the worst and any one attribute's", () => {
  const y = range(200, (at) => (at % 2 === 0 ? "a" : "b"));
  const random = createRandom(3);
  const data = fromColumns(
    { noise: range(200, () => random.next()), key: range(200, (at) => at % 2), y },
    { target: "y" },
  );
  const seeds = range(12, (seed) => valuesOf(characterise(data, { seed })));
  for (const found of seeds) {
    expect(found).toMatchObject({ Landmark_best_node: 0, Landmark_default: 0.5, Tree_nodes: 3, Tree_width: 2 });
    expect(found.Landmark_worst_node).toBeGreaterThan(0.35);
  }
  expect(seeds.some((found) => found.Landmark_random_node === 0)).toBe(true);
  expect(seeds.some((found) => found.Landmark_random_node === found.Landmark_worst_node)).toBe(true);
});

test("the shape of a known tree", () => {
  // The root sets class a apart, and one more test tells b from c.
  const y = range(40, (at) => "aabc"[at % 4]);
  const found = valuesOf(characterise(fromColumns({ x: y.map((name) => name.charCodeAt(0)), y }, { target: "y" })));
  expect(found).toMatchObject({ Tree_nodes: 5, Tree_leaves: 3, Tree_height: 2, Tree_shortest_branch: 1 });
  expect(found).toMatchObject({ Tree_attributes_used: 1, Tree_max_attribute_uses: 2, Noise_signal_ratio: 0 });
  expect(found.Tree_mean_branch).toBeCloseTo(5 / 3, 8);
  expect(found.Tree_sd_branch).toBeCloseTo(Math.sqrt(2 / 9), 8);
});

test("a copy of an attribute changes no canonical correlation and no SD ratio", async () => {
  const iris = await example("iris");
  const values = Array.from(iris.columns[0].values, (value) => 1e12 - 1000 * value);
  const doubled = valuesOf(characterise(addAttribute(iris, { name: "copy", type: "numeric" }, { cells: values })));
  const plain = valuesOf(characterise(iris));
  for (const name of ["Cancor1", "Cancor2", "SD_ratio"]) expect(doubled[name]).toBeCloseTo(plain[name], 5);
  expect(doubled.Max_abs_correlation).toBeCloseTo(1, 8);
});

test("rows of weight 0 are counted, and left out of the rest", async () => {
  const iris = await example("iris");
  const weights = range(150, (row) => Number(row < 100));
  const found = valuesOf(characterise(withWeights(iris, weights)));
  const kept = valuesOf(
    characterise(
      selectRows(
        iris,
        range(100, (row) => row),
      ),
    ),
  );
  expect([found.Nr_examples, found.Cancor1, found.Landmark_1nn]).toEqual([150, kept.Cancor1, kept.Landmark_1nn]);
});

test("text is counted, and refused as a target", () => {
  const columns = { note: ["x", null, "x", "z"], y: [1, 2, 3, 4] };
  const found = characterise(fromColumns(columns, { target: "y", types: { note: "string" } }));
  expect(found.attributes).toEqual([{ position: 1, name: "note", distinct: 2, missing: 1 }]);
  expect(found.measures.Landmark_1nn.reason).toBe("no numeric or nominal attribute varies");
  expect(() => characterise(fromColumns(columns, { target: "note", types: { note: "string" } }))).toThrow(/is string/);
});

describe("large tables are sampled, and their counts stay exact", () => {
  const ROWS = 2500;
  const random = createRandom(1);
  const numbers = () => ({ kind: "numbers", values: new Float64Array(ROWS).map(() => random.next()) });
  const codes = (count) => ({
    kind: "codes",
    values: random.shuffle(new Int32Array(ROWS).map((_, row) => row % count)),
  });
  /** 0 labels stand for a numeric attribute. The last is the target. */
  const tableWith = (labelCounts) =>
    createDataset({
      attributes: labelCounts.map((count, at) =>
        count === 0 ? { name: `a${at}`, type: "numeric" } : { name: `a${at}`, type: "nominal", values: labels(count) },
      ),
      columns: labelCounts.map((count) => (count === 0 ? numbers() : codes(count))),
      target: labelCounts.length - 1,
    });

  test.each([
    [0, 0],
    [0, 30],
    [0, ROWS],
    [ROWS, ROWS],
  ])("attributes of %i labels, and a target of %i", (inputLabels, targetLabels) => {
    const found = characterise(tableWith([...range(120, () => inputLabels), targetLabels]));
    expect(found.sampled.statistics).toBe("2000 of 2500 rows, 100 of 120 attributes");
    expect(found.sampled.landmarks).toBe("600 of 2500 rows, 100 of 120 attributes");
    expect(found.sampled.correlations).toBe(inputLabels === 0 ? "60 of 100 numeric attributes" : undefined);
    expect(found.attributes.map(({ distinct }) => distinct)).toEqual(range(120, () => ROWS));
    expect(found.attributes.filter(({ entropy }) => entropy > 3)).toHaveLength(100);
    expect(found.measures.Landmark_1nn.value).toBeGreaterThan(0.9);
  });
});
