import { Worker } from "node:worker_threads";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createContext, createRandom, withHelpers } from "../../src/index.ts";
import {
  addProduct,
  cellsOf,
  createMatrix,
  factorise,
  inWorkspace,
  matrixOfRows,
  placeSparse,
  scatterOf,
  softmaxRows,
  solve,
  transposed,
  tridiagonalise,
} from "../../src/special/index.ts";

const draw = (random, rows, columns, share = 1) =>
  Array.from({ length: rows }, () =>
    Array.from({ length: columns }, () => (random.next() < share ? random.normal() : 0)),
  );
const turn = (rows) => rows[0].map((_, column) => rows.map((cells) => cells[column]));
const times = (a, b) =>
  a.map((cells) => b[0].map((_, column) => cells.reduce((sum, cell, k) => sum + cell * b[k][column], 0)));
const worstGap = (found, expected) =>
  expected.reduce((worst, value, at) => Math.max(worst, Math.abs(value - found[at])), 0);
const size = fc.oneof(fc.integer({ min: 1, max: 11 }), fc.constantFrom(131));
const check = (numRuns, ...parts) => {
  const work = parts.pop();
  fc.assert(
    fc.property(fc.nat(), ...parts, (seed, ...rest) => inWorkspace("test", () => work(createRandom(seed), ...rest))),
    { numRuns },
  );
};

function sparse(rows) {
  const entries = rows.map((cells) => [...cells.entries()].filter(([, cell]) => cell !== 0));
  const starts = [0];
  for (const { length } of entries) starts.push(starts.at(-1) + length);
  const [indices, values] = [0, 1].map((part) => entries.flat().map((entry) => entry[part]));
  return placeSparse({ rowCount: rows.length, columnCount: rows[0].length, starts, indices, values });
}

const formsOf = (rows) => [matrixOfRows(rows), transposed(matrixOfRows(turn(rows))), sparse(rows)];

test("a product of a dense, a transposed or a sparse matrix is that of a plain loop, to the last bit", () => {
  check(40, size, size, size, (random, rows, depth, columns) => {
    const [a, b] = [draw(random, rows, depth, 0.6), draw(random, depth, columns)];
    const expected = times(a, b).flat();
    for (const form of formsOf(a))
      expect(worstGap(cellsOf(addProduct(createMatrix(rows, columns), form, matrixOfRows(b))), expected)).toBe(0);
  });
});

test("a scatter adds up the chosen rows by their weights", () => {
  check(20, fc.integer({ min: 1, max: 300 }), size, (random, count, width) => {
    const all = draw(random, 20, width, 0.6);
    const rows = Array.from({ length: count }, () => random.int(20));
    const weights = rows.map(() => random.int(3));
    const weighted = rows.map((row, at) => all[row].map((cell) => weights[at] * cell));
    const lower = (cells) => cells.filter((_, at) => at % width <= at / width);
    const expected = lower(
      times(
        turn(weighted),
        rows.map((row) => all[row]),
      ).flat(),
    );
    for (const form of formsOf(all))
      expect(worstGap(lower(scatterOf(form, { rows, weights })), expected)).toBeLessThan(1e-10);
  });
});

test("a softmax is exact to rounding, from the smallest probabilities to the largest", () => {
  check(40, fc.integer({ min: 1, max: 7 }), fc.constantFrom(0.1, 10, 300, 1e100), (random, count, spread) => {
    const scores = draw(random, 1, count)[0].map((score) => spread * score);
    const top = Math.max(...scores);
    const sum = scores.reduce((total, score) => total + Math.exp(score - top), 0);
    const [matrix, totals] = [matrixOfRows([scores]), Float64Array.of(3)];
    softmaxRows(matrix, totals);
    expect(totals[0]).toBeCloseTo(top + Math.log(sum), 10);
    for (const [k, score] of scores.entries()) {
      const share = (3 * Math.exp(score - top)) / sum;
      expect(Math.abs(matrix.values[k] - share)).toBeLessThanOrEqual(2e-15 * share + 1e-306);
    }
  });
});

test("Cholesky's factor solves, and Householder's reduction is a turn of the axes", () => {
  check(20, fc.integer({ min: 1, max: 13 }), (random, width) => {
    const rows = draw(random, 30, width);
    const [square, x] = [times(turn(rows), rows), draw(random, width, 1)];
    const solved = solve(
      factorise(Float64Array.from(square.flat()), width),
      Float64Array.from(times(square, x).flat()),
    );
    expect(worstGap(solved, x.flat())).toBeLessThan(1e-10);
    const basis = matrixOfRows(square.map((cells, i) => cells.map((_, j) => Number(i === j))));
    const { diagonal, beside } = tridiagonalise(Float64Array.from(square.flat()), 0, createContext().signal, basis);
    const q = square.map((cells, i) => cells.map((_, j) => basis.values[i * basis.stride + j]));
    const reduced = square.map((cells, i) =>
      cells.map((_, j) => [diagonal[i], beside[Math.min(i, j)]][Math.abs(i - j)] ?? 0),
    );
    expect(worstGap(times(times(turn(q), reduced), q).flat(), square.flat())).toBeLessThan(1e-10);
  });
});

test("a long product is right, and the same on one thread and on three", async () => {
  const threads = [];
  const start = (source, workerData) =>
    threads.push(new Worker(`(${source})(require("node:worker_threads").workerData)`, { eval: true, workerData }));
  const rows = draw(createRandom(1), 9001, 21);
  inWorkspace("test", () => {
    const x = matrixOfRows(rows);
    const product = () => cellsOf(addProduct(createMatrix(21, 21), transposed(x), x));
    const alone = product();
    expect(worstGap(alone, times(turn(rows), rows).flat())).toBeLessThan(1e-9);
    for (let round = 0; round < 200; round++)
      expect(worstGap(withHelpers({ count: () => 2, start, onWork() {} }, product), alone)).toBe(0);
  });
  expect(threads).toHaveLength(2);
  await Promise.all(threads.map((thread) => thread.terminate()));
});
