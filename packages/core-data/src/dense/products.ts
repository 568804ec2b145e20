// Large products are divided among threads by their shapes alone, so the result is the same on any number.
import type { StopSignal } from "../algorithm/context.ts";
import { cellsOf, createMatrix, type Matrix, rowAt, type SparseMatrix, transposed } from "./matrix.ts";
import { inWorkspace, runTasks } from "./workspace.ts";

/** The multiplications in a task. */
const TASK_SIZE = 2 ** 20;
/** An exponential takes as long as so many of them. */
const EXPONENTIAL_COST = 32;
const MIN_TASK_ROWS = 16;
/** A product with few rows and many terms is divided by its terms, into at most so many parts. */
const MAX_PARTS = 16;
/** `scatterOf` weighs so many cells at a time, or so many rows if that is more. */
const [BLOCK_CELLS, MIN_BLOCK_ROWS] = [2 ** 14, 128];

function rowsPerTask(rowCost: number): number {
  return MIN_TASK_ROWS * Math.ceil(TASK_SIZE / (MIN_TASK_ROWS * (rowCost + 1)));
}

/** c += a b, and returns c. With `isLower`, cells above the diagonal may be left out. */
export function addProduct(c: Matrix, a: Matrix | SparseMatrix, b: Matrix, isLower = false): Matrix {
  const { rowCount, columnCount: depth } = a;
  const shape = [rowAt(b, 0), 8 * c.stride, rowCount];
  if ("starts" in a) {
    const part = rowsPerTask((c.stride * a.values.length) / (rowCount || 1));
    const entries = [a.values.byteOffset, a.starts.byteOffset, a.indices.byteOffset];
    runTasks("multiplySparse", rowCount, part, [rowAt(c, 0), ...shape, part, ...entries]);
    return c;
  }
  const factors = [rowAt(a, 0), 8 * a.stride, 8 * a.step, depth, isLower ? 8 : 8 * c.stride];
  const parts = Math.min(MAX_PARTS, Math.floor((c.values.length * depth) / TASK_SIZE));
  if (a.step === 1 || parts < 2 || depth < MAX_PARTS * rowCount) {
    const part = rowsPerTask(c.stride * depth);
    runTasks("multiplyRows", rowCount, part, [rowAt(c, 0), ...shape, part, ...factors]);
    return c;
  }
  return inWorkspace("a product", ({ exports }) => {
    const [sums, part] = [createMatrix(parts, c.values.length), Math.ceil(depth / parts)];
    runTasks("multiplyTerms", depth, part, [rowAt(sums, 0), ...shape, part, ...factors]);
    for (let at = 0; at < parts; at++) exports.addScaled(rowAt(c, 0), 1, rowAt(sums, at), c.values.length);
    return c;
  });
}

/** Turns each row of scores into shares of its total. The totals become the logarithms of the summed exponentials. */
export function softmaxRows(scores: Matrix, totals: Float64Array): void {
  inWorkspace("a softmax", (kernel) => {
    const { rowCount, columnCount, stride } = scores;
    const [address, part] = [kernel.copy(totals), rowsPerTask(EXPONENTIAL_COST * stride)];
    runTasks("softmaxRows", rowCount, part, [rowAt(scores, 0), address, 8 * stride, rowCount, part, columnCount]);
    totals.set(new Float64Array(kernel.buffer, address, rowCount));
  });
}

function addOuterProduct(matrix: SparseMatrix, row: number, weight: number, square: Float64Array): void {
  const { starts, indices, values, columnCount } = matrix;
  for (let first = starts[row], entry = first, end = starts[row + 1]; entry < end; entry++) {
    const scaled = weight * values[entry];
    const line = indices[entry] * columnCount;
    for (let other = first; other <= entry; other++) square[line + indices[other]] += scaled * values[other];
  }
}

/** Some rows, or else all, and a weight for each, or else 1. */
export interface WeightedRows {
  readonly rows?: ArrayLike<number>;
  readonly weights?: ArrayLike<number>;
}

/** The weighted sum of x x' over rows x, as a square of which only the lower triangle is valid. */
export function scatterOf(
  matrix: Matrix | SparseMatrix,
  { rows, weights }: WeightedRows,
  signal?: StopSignal,
): Float64Array {
  const [count, size] = [rows?.length ?? matrix.rowCount, matrix.columnCount];
  if ("starts" in matrix) {
    const square = new Float64Array(size * size);
    for (let at = 0; at < count; at++) {
      if (at % 1024 === 0) signal?.throwIfAborted();
      addOuterProduct(matrix, rows?.[at] ?? at, weights?.[at] ?? 1, square);
    }
    return square;
  }
  return inWorkspace("a product", ({ exports: { copyScaled } }) => {
    const square = createMatrix(size, size);
    const block = createMatrix(Math.min(count, Math.max(MIN_BLOCK_ROWS, Math.floor(BLOCK_CELLS / size))), size);
    for (let start = 0; start < count; start += block.rowCount) {
      signal?.throwIfAborted();
      const rowCount = Math.min(block.rowCount, count - start);
      for (let at = start; at < start + rowCount; at++) {
        const root = Math.sqrt(weights?.[at] ?? 1);
        copyScaled(rowAt(block, at - start), root, rowAt(matrix, rows?.[at] ?? at), 8 * matrix.step, size);
      }
      addProduct(square, transposed({ ...block, rowCount }), block, true);
    }
    return cellsOf(square);
  });
}
