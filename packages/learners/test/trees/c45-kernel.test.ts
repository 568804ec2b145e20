import { createContext, createRandom, filterRows, selectRows, withTarget } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { buildInKernel, buildTree, c45 } from "../../src/trees/c45/c45.ts";
import { flatten } from "../../src/trees/core/tree.ts";
import { treeKernel } from "../../src/trees/kernel/instance.ts";
import { ResidentTable } from "../../src/trees/kernel/resident-table.ts";
import { noisyTable, tableOf } from "./tables.ts";

const context = createContext();

function expectPlainTree(data, chosen = {}) {
  const { options } = c45(chosen);
  const tree = buildInKernel(data, options, context.signal);
  expect(tree).toEqual(flatten(buildTree(data, options, context)));
  return tree;
}

test("the kernel makes the plain code's tree, for any options, weights, missing values and view", () => {
  const shapes = fc.record({
    seed: fc.nat(),
    rowCount: fc.constantFrom(3, 40, 400),
    classCount: fc.constantFrom(2, 5),
    labelCounts: fc.constantFrom([], [2, 5], [3, 150]),
    missing: fc.constantFrom(0, 0.01, 0.2),
    weigh: fc.constantFrom(
      undefined,
      (random) => 1 + random.int(2),
      (random) => 0.1 + random.next(),
    ),
  });
  const switches = ["prune", "raise", "collapse", "binary", "mdl", "actualThresholds", "mergeClose"];
  const options = fc.record({
    minLeaf: fc.constantFrom(0.5, 2, 7),
    confidence: fc.constantFrom(0.05, 0.25, 0.5),
    ...Object.fromEntries(switches.map((name) => [name, fc.boolean()])),
  });
  fc.assert(
    fc.property(shapes, options, fc.constantFrom(0.2, 0.9, 1.5), (shape, chosen, share) => {
      const data = noisyTable(shape);
      const random = createRandom(shape.seed);
      const drawn = Array.from({ length: Math.ceil(share * data.rowCount) }, () => random.int(data.rowCount));
      expectPlainTree(data, chosen);
      expectPlainTree(selectRows(data, drawn), chosen);
    }),
    { numRuns: 80 },
  );
});

test("it ranks numbers of any sign and size, also those that differ only in their last bits or crowd together", () => {
  const random = createRandom(1);
  const special = [-Infinity, -1e308, -1, -0, 0, 5e-324, 1e308, Infinity];
  const rows = Array.from({ length: 1500 }, () => {
    const steps = [random.int(special.length), random.int(600), random.int(2000)];
    const label = (steps[0] > 3) + (steps[1] > 200) + (steps[2] > 1200);
    return [special[steps[0]], -1e12 - steps[1], steps[2] * 2e-8, `v${label}`];
  });
  // With mergeClose, only the gap in the middle of the crowded values is wide enough for a threshold.
  const kept = rows.filter(([, , crowded]) => crowded < 1.8e-5 || crowded > 3e-5);
  expect(new Set(expectPlainTree(tableOf(kept), { mergeClose: true }).attributes)).toEqual(new Set([0, 1, 2]));
  expect(new Set(expectPlainTree(tableOf(rows)).attributes)).toEqual(new Set([0, 1, 2]));
});

test.each([0, 0.02])("subtrees that grow on blocks of a large table are the same, with %d missing", (missing) => {
  const grains = [5, 60, 1e6, ...new Array(40).fill(2)];
  expectPlainTree(noisyTable({ seed: 1, rowCount: 3200, classCount: 3, grains, labelCounts: [4], missing }), {
    minLeaf: 8,
  });
});

test("a tree too deep for the kernel's call stack is left to the plain code", () => {
  const data = tableOf(Array.from({ length: 4 }, (_, x) => [x, x % 2 ? "a" : "b"]));
  const recurse = () => 1 + recurse();
  expect(ResidentTable.of(data).run(new Float64Array(4), context, recurse)).toBeUndefined();
  expectPlainTree(data);
});

test("the same columns with another target are another table", () => {
  const data = noisyTable({ seed: 1, rowCount: 200, classCount: 3, labelCounts: [3] });
  for (const target of ["y", "n0", "y"]) expectPlainTree(withTarget(data, target));
});

test("a fit that runs out of room starts again in a larger kernel", () => {
  const { byteLength } = treeKernel(0).buffer;
  const random = createRandom(1);
  // Each label's branch gets a share of all rows that lack it, and so a tally of all classes.
  const rows = Array.from({ length: 6000 }, (_, row) => [
    row % 2 ? null : `v${row % 3000}`,
    `c${row % 2 ? random.int(1000) : row % 1000}`,
  ]);
  const data = tableOf(rows.map(([label, target], row) => [label, row % 4 ? "a" : "b", target]));
  const { options } = c45({ prune: false });
  const tree = buildInKernel(data, options, context.signal);
  expect(treeKernel(0).buffer.byteLength).toBeGreaterThan(byteLength);
  expect(tree.weights).toEqual(flatten(buildTree(data, options, context)).weights);
});

test("an aborted fit leaves the kernel fit for the next", () => {
  const data = noisyTable({ seed: 1, rowCount: 20_000, classCount: 3, grains: [50, 9] });
  let checks = 0;
  const throwIfAborted = () => {
    if (++checks > 4) throw new RangeError("stop");
  };
  expect(() => c45().fit(data, { signal: { throwIfAborted } })).toThrow("stop");
  expectPlainTree(filterRows(data, (row) => row < 300));
});

test("it finds each rank's value also past 65,536 rows, where it keeps only a stretch of rows for each", () => {
  const random = createRandom(1);
  const rows = Array.from({ length: 140_000 }, () => {
    const value = random.next() * 1000;
    return [value, `v${Math.floor(value / 77) % 2}`];
  });
  expect(expectPlainTree(tableOf(rows)).kinds.length).toBeGreaterThan(20);
});
