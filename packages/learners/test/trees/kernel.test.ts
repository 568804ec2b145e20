import { createContext, createRandom, filterRows } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CodedTable } from "../../src/trees/core/coded-table.ts";
import { RowStack } from "../../src/trees/core/row-stack.ts";
import { SplitSearch } from "../../src/trees/core/split-search.ts";
import { RandomGrower } from "../../src/trees/forest/random-grower.ts";
import { forest, randomtree } from "../../src/trees/index.ts";
import { growInKernel } from "../../src/trees/kernel/kernel-grower.ts";
import { largestGap, noisyTable } from "./tables.ts";

const { signal } = createContext();
const datasets = fc
  .record({
    seed: fc.nat(),
    rowCount: fc.integer({ min: 500, max: 700 }),
    classCount: fc.constantFrom(2, 3, 5),
    grains: fc.constantFrom([2, 7, 40, 1e6], [17, 64, 65, 100]),
    weigh: fc.constantFrom(undefined, (random) => 1 + random.int(3)),
  })
  .map(noisyTable);
const tables = datasets.map((data) => new CodedTable(data));

test("the kernel finds the plain search's threshold, also when two tables take turns in it", () => {
  const limits = fc.record({ minWeight: fc.constantFrom(0, 2, 7.5), minGap: fc.constantFrom(0, 1e-5, 0.03) });
  fc.assert(
    fc.property(tables, tables, limits, (first, second, { minWeight, minGap }) => {
      const searches = [first, second].map((table) => new SplitSearch(new RowStack(table, signal), "entropy", minGap));
      for (const size of [12, 60, 480]) {
        for (const { sample } of searches) {
          sample.stack.load(sample.stack.table.weights);
          sample.focus({ start: 9, end: 9 + size });
        }
        for (const at of [0, 1, 2, 3]) {
          for (const search of searches.filter(({ sample }) => sample.columnCount > 1)) {
            const input = search.sample.stack.table.inputs[at];
            expect(search.kernel.suits(input)).toBe(true);
            const found = search.findCut(input, minWeight, 1e-8);
            search.cells.tabulate(input);
            const plain = search.bestCut(input, minWeight, 1e-8, minGap);
            expect(found).toEqual(plain && { ...plain, gain: expect.closeTo(plain.gain, 8) });
          }
        }
      }
    }),
    { numRuns: 12 },
  );
});

test("the kernel grows the plain grower's tree", () => {
  const options = fc.record({
    attributes: fc.constantFrom(0, 1, 9),
    minLeaf: fc.constantFrom(1, 2.5),
    maxDepth: fc.constantFrom(0, 3),
  });
  fc.assert(
    fc.property(datasets, options, (data, chosen) => {
      const fold = filterRows(data, (row) => row % 7 > 0);
      const grower = new RandomGrower(fold, randomtree(chosen).options, signal);
      const weights = new Float64Array(fold.rowCount).map((_, row) => row % 3);
      const fast = growInKernel(grower.resident, weights, grower.options, createRandom(1), signal);
      grower.plainSearch().kernel = undefined;
      const plain = grower.growPlainly(weights, createRandom(1));
      expect(fast.tree).toEqual(plain.tree);
      expect(largestGap(fast.gains, plain.gains)).toBeLessThan(1e-8);
    }),
    { numRuns: 12 },
  );
});

test.each([0.5, 2 ** 28, 1e12])("weights of %d, which the kernel cannot take, give the same tree", (weight) => {
  const shape = { seed: 1, rowCount: 600, classCount: 3 };
  const weighted = randomtree({ minLeaf: weight }).fit(noisyTable({ ...shape, weigh: () => weight }));
  expect(weighted.state.tree.operands).toEqual(randomtree().fit(noisyTable(shape)).state.tree.operands);
});

test("a forest can be aborted between the kernel's trees", () => {
  let checks = 0;
  const throwIfAborted = () => {
    if (++checks === 3) throw new Error("stop");
  };
  const data = noisyTable({ seed: 1, rowCount: 600, classCount: 3 });
  expect(() => forest({ outOfBag: false }).fit(data, { signal: { throwIfAborted } })).toThrow("stop");
});
