// The steps of training a network, in float32. src/functions/mlp/backpropagation.ts lays out the memory and calls them.
// Sizes are in bytes.
import { exponential, softmax } from "../../core-data/assembly/exponential";
import { addProduct, plusProduct } from "../../core-data/assembly/product";
import { average, SLOPE_FLOOR } from "./optimiser";

const ADAM_EPSILON: f32 = 1e-8;

/** c = a b, as `addProduct` reads them. */
export function multiply(
  c: usize,
  a: usize,
  aRow: usize,
  aStep: usize,
  b: usize,
  width: usize,
  rows: usize,
  depth: usize,
): void {
  for (let at = c, end = c + rows * width; at < end; at += 16) v128.store(at, f32x4.splat(0));
  addProduct<f32>(c, a, aRow, aStep, b, width, rows, depth, width);
}

export function copyRow(target: usize, source: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(target + at, v128.load(source + at));
}

export function activate(sums: usize, bytes: usize, isRectified: bool): void {
  const one = f32x4.splat(1);
  for (let at = sums; at < sums + bytes; at += 16) {
    const sum = v128.load(at);
    if (isRectified) v128.store(at, f32x4.pmax(sum, f32x4.splat(0)));
    else v128.store(at, f32x4.div(one, f32x4.add(one, inline.always(exponential<f32>(f32x4.neg(sum))))));
  }
}

export function softmaxRows(sums: usize, width: usize, rows: usize, count: usize): void {
  for (let row: usize = 0; row < rows; row++) softmax<f32>(sums + row * width, count, 1);
}

/** Multiplies each delta by the slope of its unit's activation. */
export function passBack(deltas: usize, outputs: usize, bytes: usize, isRectified: bool): void {
  const one = f32x4.splat(1);
  for (let at: usize = 0; at < bytes; at += 16) {
    const output = v128.load(outputs + at);
    const slope = isRectified
      ? v128.and(one, f32x4.gt(output, f32x4.splat(0)))
      : f32x4.mul(output, f32x4.sub(one, output));
    v128.store(deltas + at, f32x4.mul(v128.load(deltas + at), slope));
  }
}

// Behind a layer's weights lie, each as long: how fast the error falls as they rise, and what the optimiser remembers.

function slopeAt(at: usize, bytes: usize, penalty: f32): v128 {
  return f32x4.add(
    plusProduct<f32>(v128.load(at + bytes), f32x4.splat(-penalty), v128.load(at)),
    f32x4.splat(SLOPE_FLOOR),
  );
}

export function stepWithMomentum(weights: usize, bytes: usize, rate: f32, penalty: f32, momentum: f32): void {
  for (let at = weights; at < weights + bytes; at += 16) {
    const step = f32x4.mul(f32x4.splat(rate), inline.always(slopeAt(at, bytes, penalty)));
    const change = plusProduct<f32>(step, f32x4.splat(momentum), v128.load(at + 2 * bytes));
    v128.store(at + 2 * bytes, change);
    v128.store(at, f32x4.add(v128.load(at), change));
  }
}

/** Kingma and Ba (2015), with their constants. Steps count from 1. */
export function stepByAdam(weights: usize, bytes: usize, rate: f32, penalty: f32, step: f64): void {
  const unbiased = f32x4.splat(rate * <f32>(sqrt(1 - 0.999 ** step) / (1 - 0.9 ** step)));
  for (let at = weights; at < weights + bytes; at += 16) {
    const slope = inline.always(slopeAt(at, bytes, penalty));
    const mean = inline.always(average(at + 2 * bytes, slope, 0.1));
    const square = inline.always(average(at + 3 * bytes, f32x4.mul(slope, slope), 0.001));
    const size = f32x4.add(f32x4.sqrt(square), f32x4.splat(ADAM_EPSILON));
    v128.store(at, plusProduct<f32>(v128.load(at), unbiased, f32x4.div(mean, size)));
  }
}
