// Rows of a kernel matrix, and the loops of sequential minimal optimisation. All arrays are padded to whole vectors.
import { exponentiate } from "../../core-data/assembly/exponential";
import { addRows, plusProduct } from "../../core-data/assembly/product";

export { addScaled } from "../../core-data/assembly/product";

/** The bytes of a row that one task writes. */
const PART: usize = 8192;

/** One query's kernel values. src/functions/svm/kernel.ts says what they are made of. */
@unmanaged
class Row {
  output: usize;
  /** The query's entries. */
  indices: usize;
  values: usize;
  count: usize;
  /** What the products are added to. */
  base: usize;
  columns: usize;
  width: usize;
  isGaussian: bool;
  top: f64;
}

export function writeRow(task: usize, row: Row): void {
  const start = task * PART;
  const bytes = min(PART, row.width - start);
  const output = row.output + start;
  if (row.base !== 0) memory.copy(output, row.base + start, bytes);
  addRows(output, bytes, row.indices, row.values, row.count, row.columns + start, row.width);
  if (row.isGaussian) exponentiate<f64>(output, output + bytes, row.top);
}

/** As in src/functions/svm/smo.ts. */
@unmanaged
class Progress {
  residuals: usize;
  upOffsets: usize;
  downOffsets: usize;
  diagonal: usize;
  /** The offsets of the vectors that have an active row. */
  active: usize;
  activeEnd: usize;
}

function higherLane(values: v128): i32 {
  return f64x2.extract_lane(values, 1) > f64x2.extract_lane(values, 0) ? 1 : 0;
}

function highestOf(values: v128): v128 {
  return f64x2.pmax(values, f64x2.shuffle(values, values, 1, 0));
}

/** Applies a step to the residuals. Returns the row whose multiplier now gains most by rising; -1 if the active rows are optimal. */
export function nextRiser(progress: Progress, step: f64, rising: usize, falling: usize, tolerance: f64): i32 {
  const residuals = progress.residuals;
  const upOffsets = progress.upOffsets;
  const downOffsets = progress.downOffsets;
  let best = -1;
  let highest = f64x2.splat(-Infinity);
  let lowest = f64x2.splat(Infinity);
  for (let next = progress.active, end = progress.activeEnd; next < end; next += 4) {
    const at = load<usize>(next);
    const residual = plusProduct<f64>(
      v128.load(residuals + at),
      f64x2.splat(step),
      f64x2.sub(v128.load(falling + at), v128.load(rising + at)),
    );
    v128.store(residuals + at, residual);
    lowest = f64x2.pmin(lowest, f64x2.add(residual, v128.load(downOffsets + at)));
    const gains = f64x2.add(residual, v128.load(upOffsets + at));
    if (i64x2.bitmask(f64x2.gt(gains, highest)) === 0) continue;
    highest = highestOf(gains);
    best = <i32>(at >> 3) + higherLane(gains);
  }
  return v128.any_true(f64x2.gt(f64x2.sub(highest, lowest), f64x2.splat(tolerance))) ? best : -1;
}

/** The row that, falling as one with this `gain` rises, would lower the objective most. `own` is the riser's diagonal. */
export function bestFaller(progress: Progress, gain: f64, own: f64, products: usize, minCurvature: f64): i32 {
  const residuals = progress.residuals;
  const downOffsets = progress.downOffsets;
  const diagonal = progress.diagonal;
  let best = -1;
  let highest = f64x2.splat(0);
  for (let next = progress.active, end = progress.activeEnd; next < end; next += 4) {
    const at = load<usize>(next);
    const gaps = f64x2.sub(f64x2.splat(gain), f64x2.add(v128.load(residuals + at), v128.load(downOffsets + at)));
    const squares = f64x2.mul(gaps, f64x2.abs(gaps));
    const curvatures = plusProduct<f64>(
      f64x2.add(f64x2.splat(own), v128.load(diagonal + at)),
      f64x2.splat(-2),
      v128.load(products + at),
    );
    const held = f64x2.pmax(curvatures, f64x2.splat(minCurvature));
    if (i64x2.bitmask(f64x2.gt(squares, f64x2.mul(highest, held))) === 0) continue;
    highest = highestOf(f64x2.div(squares, held));
    best = <i32>(at >> 3) + higherLane(f64x2.div(squares, held));
  }
  return best;
}
