import { createContext, createRandom, fromColumns, numbersOf, selectRows, toSparse } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { leavesOf, predictTree, sumVotes } from "../../src/trees/core/predict.ts";
import { EACH_LABEL, SUBSET, THRESHOLD } from "../../src/trees/core/test.ts";
import { flatten, leafOf, MISSING_FIRST, MISSING_SECOND } from "../../src/trees/core/tree.ts";

const { signal } = createContext();
const CLASSES = 3;

/** Three columns of numbers, which the tests of labels take for codes. */
function tableOf(random, rowCount) {
  const column = () => Array.from({ length: rowCount }, () => (random.int(6) === 0 ? null : random.int(7)));
  const types = { a: "numeric", b: "numeric", c: "numeric" };
  return fromColumns({ a: column(), b: column(), c: column(), y: Array(rowCount).fill(0) }, { types, target: "y" });
}

function randomNode(random, depth, outcome = 0) {
  const tally = [0, 1, 2].filter(() => random.int(2)).flatMap((label) => [label, random.next()]);
  const node = { outcome, weight: 1 + random.int(9), tally, test: undefined, children: [] };
  if (depth === 0 || random.int(5) === 0) return node;
  const kind = [THRESHOLD, SUBSET, EACH_LABEL][random.int(3)];
  const labels = [0, 1, 2, 3, 4, 5].filter((label) => random.int(2) || (kind === EACH_LABEL && label === 3));
  const direction = kind === EACH_LABEL ? 0 : [0, MISSING_FIRST, MISSING_SECOND][random.int(3)];
  const test = { kind: kind | direction, input: { attribute: random.int(3) }, threshold: random.int(6), labels };
  const children = (kind === EACH_LABEL ? labels : [0, 1]).map((label) => randomNode(random, depth - 1, label));
  return { ...node, test, children };
}

function plainVotes(node, values, prior) {
  const { test, children, tally, weight } = node;
  const value = values[test?.input.attribute];
  const below = (child) => plainVotes(child, values, prior);
  if (Number.isNaN(value)) {
    if (test.kind > SUBSET) return below(children[test.kind & MISSING_FIRST ? 0 : 1]);
    const total = children.reduce((sum, child) => sum + child.weight, 0);
    const shares = children.map((child) => below(child).map((vote) => (vote * child.weight) / total));
    return shares.reduce((sums, share) => sums.map((sum, label) => sum + share[label]));
  }
  if (test?.kind % 4 === THRESHOLD) return below(children[Number(value > test.threshold)]);
  if (test?.kind % 4 === SUBSET) return below(children[Number(!test.labels.includes(value))]);
  if (test?.labels.includes(value)) return below(children[test.labels.indexOf(value)]);
  const amounts = Array(CLASSES).fill(prior);
  for (let at = 0; at < tally.length; at += 2) amounts[tally[at]] += tally[at + 1];
  return amounts.map((amount) => amount / (weight + prior * CLASSES));
}

const largestGap = (found, expected) => Math.max(0, ...expected.map((value, at) => Math.abs(value - found[at])));

test("the kernel's votes are those of a plain walk", () => {
  const settings = fc.record({
    seed: fc.nat(),
    rowCount: fc.constantFrom(1, 9, 300),
    treeCount: fc.integer({ min: 1, max: 5 }),
    outputCount: fc.constantFrom(1, 2),
    prior: fc.constantFrom(0, 1),
    isSparse: fc.boolean(),
    unseenOnly: fc.boolean(),
  });
  fc.assert(
    fc.property(settings, ({ seed, rowCount, treeCount, isSparse, ...options }) => {
      const random = createRandom(seed);
      const stored = tableOf(random, rowCount);
      const view = Array.from({ length: rowCount }, () => random.int(rowCount));
      const rows = selectRows(isSparse ? toSparse(stored) : stored, view);
      const roots = Array.from({ length: treeCount }, () => randomNode(random, 5));
      const bags = roots.map(() => new Uint8Array(Math.ceil(rowCount / 8)).map(() => random.int(256)));
      const sums = Array(rowCount * options.outputCount * CLASSES).fill(0);
      const unseenSums = Array(rowCount * (CLASSES + 1)).fill(0);
      const columns = [0, 1, 2].map((attribute) => numbersOf(rows, attribute));
      for (const [tree, root] of roots.entries()) {
        for (let row = 0; row < rowCount; row++) {
          const votes = plainVotes(
            root,
            columns.map((column) => column[row]),
            options.prior,
          );
          const start = (row * options.outputCount + (tree % options.outputCount)) * CLASSES;
          for (const [label, vote] of votes.entries()) sums[start + label] += vote;
          if ((bags[tree][row >> 3] >> (row % 8)) & 1) continue;
          for (const [label, vote] of [...votes, 1].entries()) unseenSums[row * (CLASSES + 1) + label] += vote;
        }
      }
      const found = sumVotes(roots.map(flatten), rows, signal, { ...options, classCount: CLASSES, bags });
      expect(largestGap(found.sums, options.unseenOnly ? [] : sums)).toBeLessThan(1e-12);
      expect(largestGap(found.unseenSums, unseenSums)).toBeLessThan(1e-12);
    }),
  );
});

const fork = (threshold, children, kind = THRESHOLD) => ({
  ...leafOf([]),
  weight: children[0].weight + children[1].weight,
  test: { kind, input: { attribute: 0 }, threshold, labels: [1] },
  children,
});

test.each([false, true])("rows and bags keep their places over several batches (sparse: %s)", (isSparse) => {
  const x = Array.from({ length: 70_001 }, (_, row) => (row % 7 ? row % 3 : null));
  const dense = fromColumns({ x, y: x.map(() => 0) }, { target: "y" });
  const rows = isSparse ? toSparse(dense) : dense;
  const tree = flatten(fork(0, [leafOf([10]), leafOf([20])]));
  const bags = [new Uint8Array(8751).map((_, byte) => (byte % 5 ? 255 : 0))];
  const { sums, unseenSums } = sumVotes([tree], rows, signal, { bags });
  expect(x.every((value, row) => sums[row] === (value === null ? 15 : value > 0 ? 20 : 10))).toBe(true);
  expect(x.every((_, row) => unseenSums[2 * row] === ((row >> 3) % 5 ? 0 : sums[row]))).toBe(true);
  const leaves = leavesOf(tree, rows, signal, (_node, row) => row % 2);
  expect(x.every((value, row) => leaves[row] === 1 + (value === null ? row % 2 : Number(value > 0)))).toBe(true);
});

test("a missing value is shared all the way down a very deep tree, while other trees come and go", () => {
  const rows = fromColumns({ x: [null, 0], y: [0, 0] }, { target: "y" });
  const depths = [400_000, 300_000, 3];
  const trees = depths.map((depth) => {
    let node = leafOf([0]);
    for (let level = 1; level <= depth; level++) node = fork(0, [node, leafOf([level])]);
    return flatten(node);
  });
  for (const at of [0, 1, 2, 0, 1, 2]) {
    expect([...predictTree(trees[at], rows, signal)]).toEqual([expect.closeTo(depths[at] / 2, 3), 0]);
  }
});

test("a damaged tree gives an error or some prediction, and spoils no other tree's", () => {
  const random = createRandom(1);
  const rows = tableOf(random, 20);
  const sound = flatten(fork(2, [fork(1, [leafOf([1]), leafOf([2])], SUBSET), leafOf([3])]));
  const expected = predictTree(sound, rows, signal);
  const change = fc.tuple(fc.constantFrom(...Object.keys(sound)), fc.nat(), fc.integer({ min: -2, max: 17 }));
  fc.assert(
    fc.property(fc.nat(), fc.array(change, { minLength: 1, maxLength: 3 }), (seed, changes) => {
      const tree = flatten(randomNode(createRandom(seed), 3));
      for (const [field, at, value] of changes) tree[field][at % tree[field].length] = value;
      try {
        sumVotes([tree], rows, signal, { classCount: CLASSES });
      } catch (error) {
        expect(error.message).toMatch(/do not fit together|out of bounds/);
      }
      expect(predictTree(sound, rows, signal)).toEqual(expected);
    }),
    { numRuns: 500 },
  );
  const loop = { ...sound, childStarts: Int32Array.of(1, 3, 1, 5, 5, 5) };
  expect(() => predictTree(loop, rows, signal)).toThrow("do not fit together");
});
