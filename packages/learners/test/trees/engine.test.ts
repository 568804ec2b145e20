import { createContext, createRandom, filterRows, inputsOf, sparseColumnOf } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Cells } from "../../src/trees/core/cells.ts";
import { CodedTable } from "../../src/trees/core/coded-table.ts";
import { RowStack } from "../../src/trees/core/row-stack.ts";
import { Sample } from "../../src/trees/core/sample.ts";
import { memberGrower } from "../../src/trees/forest/members.ts";
import { c45, cart, forest, randomtree, reptree } from "../../src/trees/index.ts";
import { bits, divisionsOf, gainOf, impurities, knownRows, nodesWithRows, plainRows, weightOf } from "./plain.ts";
import { lossOn, noisyTable, outputOf, tableOf } from "./tables.ts";

const asSparse = (data) => ({ ...data, columns: data.columns.map((_, at) => sparseColumnOf(data, at)) });

const tables = (classCounts, labelCounts = [[], [2, 5], [3, 40]]) =>
  fc
    .record({
      seed: fc.nat(),
      rowCount: fc.constantFrom(3, 30, 90),
      classCount: fc.constantFrom(...classCounts),
      labelCounts: fc.constantFrom(...labelCounts),
      missing: fc.constantFrom(0, 0.2, 0.8),
      weigh: fc.constantFrom(
        undefined,
        (random) => 1 + random.int(2),
        (random) => 0.1 + random.next(),
      ),
      isSparse: fc.boolean(),
    })
    .map((shape) => (shape.isSparse ? asSparse(noisyTable(shape)) : noisyTable(shape)));

function expectBestGains(data, { tree }, forClasses, minLeaf) {
  const impurity = impurities[data.attributes[data.target].type === "nominal" ? forClasses : "squares"];
  for (const { node, rows, parts } of nodesWithRows(tree, plainRows(data))) {
    const divisions = inputsOf(data).flatMap((attribute) => divisionsOf(data, rows, attribute, minLeaf));
    const best = Math.max(0, ...divisions.map((division) => gainOf(impurity, division)));
    expect(parts ? gainOf(impurity, parts) : 0).toBeCloseTo(best, 7);
    expect(tree.weights[node]).toBeCloseTo(weightOf(rows), 9);
    if (parts) continue;
    for (let entry = tree.tallyStarts[node]; entry < tree.tallyStarts[node + 1]; entry++) {
      const amountOf = ({ target }) =>
        impurity === impurities.squares ? target : +(target === tree.tallyClasses[entry]);
      expect(tree.tallyAmounts[entry]).toBeCloseTo(
        rows.reduce((sum, row) => sum + row.weight * amountOf(row), 0),
        9,
      );
    }
  }
}

const minLeaves = fc.constantFrom(1, 2.5);

test.each([
  ["reptree", (minLeaf) => reptree({ minLeaf, minVariance: 0, prune: false })],
  ["randomtree", (minLeaf) => randomtree({ minLeaf, minVariance: 0, attributes: 9 })],
])("each test of %s gains most by the definitions of entropy and variance, and no leaf could gain", (_, learnerOf) => {
  fc.assert(
    fc.property(tables([0, 2, 5]), minLeaves, (data, minLeaf) => {
      expectBestGains(data, learnerOf(minLeaf).fit(data).state, "entropy", minLeaf);
    }),
    { numRuns: 40 },
  );
});

test("so does each threshold of cart, by the Gini index", () => {
  fc.assert(
    fc.property(tables([2, 5], [[]]), minLeaves, (data, minLeaf) => {
      expectBestGains(data, cart({ minLeaf, prune: false, surrogates: 0 }).fit(data).state, "gini", minLeaf);
    }),
    { numRuns: 20 },
  );
});

test("each test of c45 has the highest gain ratio among those of at least average gain", () => {
  const options = fc.record({ minLeaf: minLeaves, binary: fc.boolean(), mdl: fc.boolean() });
  fc.assert(
    fc.property(tables([2, 5], [[], [2, 5]]), options, (data, { minLeaf, binary, mdl }) => {
      fc.pre(data.rowCount > 3);
      const { tree } = c45({ minLeaf, binary, mdl, prune: false, collapse: false }).fit(data).state;
      const classCount = data.attributes[data.target].values.length;
      for (const { rows, attribute: tested, parts } of nodesWithRows(tree, plainRows(data))) {
        const weight = weightOf(rows);
        const rate = (division, price = 0) => {
          const gain = gainOf(impurities.entropy, division) - price;
          return {
            gain: gain / weight,
            ratio: gain / bits([...division.map(weightOf), weight - weightOf(division.flat())]),
          };
        };
        const candidates = inputsOf(data).flatMap((attribute) => {
          const isNominal = data.attributes[attribute].type === "nominal";
          const side = isNominal ? 0 : (0.1 * weightOf(knownRows(rows, attribute))) / classCount;
          const divisions = divisionsOf(data, rows, attribute, Math.max(minLeaf, side), { binary });
          const price = mdl && !isNominal ? Math.log2(divisions.length) : 0;
          const by = isNominal ? "ratio" : "gain";
          const rated = divisions.map((division) => ({ ...rate(division, price), attribute, price }));
          const best = rated.reduce((a, b) => (b[by] > a[by] + 1e-6 ? b : a), rated[0]);
          return best && (isNominal || best.gain >= 1e-6) ? [best] : [];
        });
        const average = candidates.reduce((sum, { gain }) => sum + gain, 0) / candidates.length;
        const ratios = candidates.filter(({ gain }) => gain >= average - 1e-3).map(({ ratio }) => ratio);
        const chosen = parts && rate(parts, candidates.find(({ attribute }) => attribute === tested).price);
        expect(chosen?.ratio ?? 0).toBeCloseTo(Math.max(0, ...ratios), 4);
      }
    }),
    { numRuns: 40 },
  );
});

test("cells ascend and hold each value's weight by class, with codes of one to three bytes and nodes of any size", () => {
  const { signal } = createContext();
  for (const classCount of [2, 4]) {
    const data = noisyTable({ seed: 1, rowCount: 80_000, classCount, grains: [200, 3000, 1e9], missing: 0.1 });
    const table = new CodedTable(data);
    const cells = new Cells(new Sample(new RowStack(table, signal)));
    const { sample, codes, columns, weights } = cells;
    sample.stack.load(table.weights);
    for (const end of [1, 7, 64, 65, 900, 80_000]) {
      sample.focus({ start: 0, end });
      for (const input of table.inputs) {
        cells.tabulate(input);
        const left = new Float64Array(input.codeCount * classCount);
        for (let row = 0; row < end; row++)
          if (input.codes[row] >= 0) left[input.codes[row] * classCount + table.classes[row]]++;
        for (let cell = 0; cell < cells.count; cell++)
          left[codes[cell] * classCount + sample.classes[columns[cell]]] -= weights[cell];
        expect(left.every((weight) => weight === 0)).toBe(true);
        expect(codes.subarray(0, cells.count).every((code, at) => at === 0 || codes[at - 1] <= code)).toBe(true);
      }
    }
  }
});

test.each([0, 2, 5])("columns in which most rows have one value are searched as well, for %d classes", (classCount) => {
  const full = noisyTable({
    seed: 1,
    rowCount: 150,
    classCount,
    missing: 0.05,
    weigh: (random) => 0.5 + random.next(),
  });
  const flatten = (column, at) => ({
    ...column,
    values: column.values.map((value) => (Math.abs(value) < 0.43 ? at / 99 : value)),
  });
  const data = {
    ...full,
    columns: full.columns.map((column, at) => (at === full.target ? column : flatten(column, at))),
  };
  expectBestGains(data, reptree({ minVariance: 0, prune: false }).fit(data).state, "entropy", 2);
});

test("inputs in several panels are told apart", () => {
  const data = noisyTable({ seed: 1, rowCount: 300, classCount: 3, grains: new Array(20).fill([5, 1e6]).flat() });
  const { tree } = reptree({ prune: false, minLeaf: 100 }).fit(data).state;
  expectBestGains(data, { tree }, "entropy", 100);
});

test.each([0, 2, 4])(
  "a long table, which is searched in blocks, gives the tree of its sparse copy, for %d classes",
  (classCount) => {
    const grains = [3, 50, ...new Array(20).fill(1e6)];
    const data = noisyTable({ seed: 1, rowCount: 30_000, classCount, grains, labelCounts: [3], missing: 0.01 });
    const learner = randomtree({ minLeaf: 20 });
    const [dense, sparse] = [data, asSparse(data)].map((table) => learner.fit(table).state.tree);
    expect(dense.kinds.length).toBeGreaterThan(500);
    expect(dense.operands).toEqual(sparse.operands);
  },
);

test("with mergeClose there is no threshold between values within 0.00001", () => {
  const rows = Array.from({ length: 60 }, (_, row) => [row * 1e-6 + (row < 40 ? 0 : 1), row < 30 ? "a" : "b"]);
  const thresholdOf = (mergeClose) => c45({ mergeClose }).fit(tableOf(rows)).state.tree.operands[0];
  expect([thresholdOf(false), thresholdOf(true)]).toEqual([rows[29][0], rows[39][0]]);
});

test.each([0.5, 2 ** 28, 1e12])("weights of %d give the tree that weights of 1 give", (weight) => {
  const shape = { seed: 1, rowCount: 600, classCount: 3 };
  const weighted = randomtree({ minLeaf: weight }).fit(noisyTable({ ...shape, weigh: () => weight }));
  expect(weighted.state.tree.operands).toEqual(randomtree().fit(noisyTable(shape)).state.tree.operands);
});

test("two forests can take turns in the kernel", () => {
  const growers = () =>
    [2, 0].map((classCount) =>
      memberGrower(noisyTable({ seed: 1, rowCount: 200, classCount }), forest().options, createContext()),
    );
  const inTurn = growers();
  const members = [0, 1].map((index) => inTurn.map((grow) => grow(index)));
  expect(members[1]).toEqual(growers().map((grow) => grow(1)));
});

test("rows that lack a value are shared among thousands of branches, as far as memory grows", () => {
  const random = createRandom(1);
  const rows = Array.from({ length: 6000 }, (_, row) => [
    row % 2 ? null : `v${row % 3000}`,
    `c${row % 2 ? random.int(100) : row % 100}`,
  ]);
  const { tree } = randomtree().fit(tableOf(rows)).state;
  expect(tree.kinds.length).toBe(1501);
  expect(tree.weights.subarray(1).every((weight) => Math.abs(weight - 4) < 1e-9)).toBe(true);
});

test.each([c45(), forest({ size: 1, outOfBag: false })])(
  "an aborted fit leaves the kernel fit for the next",
  (learner) => {
    const data = noisyTable({ seed: 1, rowCount: 20_000, classCount: 3, grains: [50, 9] });
    const small = filterRows(data, (row) => row < 300);
    const before = outputOf(learner.fit(small), small);
    let checks = 0;
    const throwIfAborted = () => {
      if (++checks > 4) throw new RangeError("stop");
    };
    expect(() => learner.fit(data, { signal: { throwIfAborted } })).toThrow("stop");
    expect(outputOf(learner.fit(small), small)).toEqual(before);
  },
);

test("a random tree thousands of tests deep fits its rows", () => {
  const data = tableOf(Array.from({ length: 3000 }, (_, x) => [x, x % 2 ? "a" : "b"]));
  expect(lossOn(randomtree().fit(data), data)).toBe(0);
});
