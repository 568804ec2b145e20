// The best test for a leaf, from its histogram. A side scores G² / (H + ridge), with G and H the sums of its gradients and
// hessians: twice the fall in the loss that a Newton step promises. With a and b the two sides' H + ridge, they score
// G² / (a + b) + (a + b) (Gleft - a G / (a + b))² / (a b) together. The search maximises the last fraction, its `merit`.
import { at, nth, put } from "../arrays";
import {
  CELL,
  COUNT_BITS,
  countOf,
  draw,
  Feature,
  Group,
  Grower,
  gradientOf,
  hessianOf,
  MISSING_BIN,
  Node,
  RARE_BIN,
  ROUNDER,
} from "./records";
import { ordered, SORT_STACK, sort } from "./sort";

/** A test must be better by this share, or the difference is rounding. */
const ROUNDING = 1e-10;
/** Added to a label's hessian when labels are ranked, which draws the rare ones to the middle. */
const LABEL_SMOOTHING = 10;
export const LABEL_ROOM: usize = 2 * 8 * 256 + SORT_STACK;

/** The merit at which both sides together score no more than the node does. */
function evenMerit(sums: v128, ridge: f64): f64 {
  const both = hessianOf(sums) + 2 * ridge;
  return (gradientOf(sums) * gradientOf(sums) * ridge) / (both * both * (both - ridge));
}

/** Until `endSearch`, the `gain` of `best` is the merit that a test has to beat, and its `step` is G / (a + b). */
export function startSearch(best: Node, node: Node, grower: Grower): void {
  const sums = node.sums;
  const step = gradientOf(sums) / (hessianOf(sums) + grower.ridge);
  best.sums = sums;
  best.seed = node.seed;
  best.step = gradientOf(sums) / (hessianOf(sums) + 2 * grower.ridge);
  best.feature = changetype<Feature>(0);
  best.gain = evenMerit(sums, grower.ridge) + ROUNDING * step * step;
}

/** Gives a node the test that a panel has found, if that is its best so far. */
export function endSearch(node: Node, best: Node, grower: Grower): void {
  const rise = (best.gain - evenMerit(node.sums, grower.ridge)) * (hessianOf(node.sums) + 2 * grower.ridge);
  const gain = (rise * grower.hessianScale) / grower.gradientScale / grower.gradientScale;
  if (!changetype<usize>(best.feature) || !(gain > node.gain * (1 + ROUNDING))) return;
  memory.copy(changetype<usize>(node), changetype<usize>(best), offsetof<Node>("left"));
  node.gain = gain;
}

/** Takes the test that sends these sums left, if it is allowed and the best so far. */
function offer(best: Node, left: v128, feature: Feature, grower: Grower): bool {
  const right = i64x2.sub(best.sums, left);
  if (min(countOf(left), countOf(right)) < grower.fit.minLeaf) return false;
  if (hessianOf(left) < grower.minHessian || hessianOf(right) < grower.minHessian) return false;
  const a = hessianOf(left) + grower.ridge;
  const b = hessianOf(right) + grower.ridge;
  const deviation = gradientOf(left) - (a * gradientOf(best.sums)) / (a + b);
  const merit = (deviation * deviation) / (a * b);
  // The left side has the lower step if it has more than its share of the gradient.
  if (!(merit > best.gain) || deviation * <f64>feature.direction < 0) return false;
  best.gain = merit * (1 + ROUNDING);
  best.feature = feature;
  best.leftSums = left;
  return true;
}

/** Looks at two thresholds at a time, and offers only those that may win. Returns the best last bin, or 0. */
export function searchThresholds(best: Node, cells: usize, feature: Feature, grower: Grower, withMissing: bool): i32 {
  const both = f64x2.splat(hessianOf(best.sums) + 2 * grower.ridge);
  const slope = f64x2.splat(best.step);
  const rounder = f64x2.splat(ROUNDER);
  const rounderLessRidge = f64x2.splat(ROUNDER - grower.ridge);
  // The gradient is carried on top of the rounder's bits, where it reads as a float.
  const carrier = f64x2(ROUNDER, 0);
  let second = withMissing ? i64x2.add(carrier, v128.load(cells)) : carrier;
  let bar = f64x2.splat(best.gain);
  let lastBin = 0;
  let cell = cells + CELL;
  const last = cells + CELL * (feature.binCount - 1);
  // Unless the test is at the end, V8 computes the values above again in each turn.
  do {
    const first = i64x2.add(second, v128.load(cell));
    second = i64x2.add(first, v128.load(cell, CELL));
    cell += 2 * CELL;
    const gradients = f64x2.sub(v128.shuffle<i64>(first, second, 0, 2), rounder);
    const hessians = i64x2.shr_u(v128.shuffle<i64>(first, second, 1, 3), COUNT_BITS);
    const a = f64x2.sub(v128.or(hessians, rounder), rounderLessRidge);
    const deviation = f64x2.sub(gradients, f64x2.mul(a, slope));
    const needed = f64x2.mul(f64x2.mul(bar, a), f64x2.sub(both, a));
    if (!v128.any_true(f64x2.gt(f64x2.mul(deviation, deviation), needed))) continue;
    const bin = <i32>((cell - cells) / CELL) - 2;
    if (inline.always(offer(best, i64x2.sub(first, carrier), feature, grower))) lastBin = bin;
    if (inline.always(offer(best, i64x2.sub(second, carrier), feature, grower))) lastBin = bin + 1;
    bar = f64x2.splat(best.gain);
  } while (cell <= last);
  return lastBin;
}

/** Offers one threshold, which has a random number of the node's rows below it (after Geurts et al. 2006). */
function tryRandomThreshold(best: Node, cells: usize, feature: Feature, grower: Grower, withMissing: bool): i32 {
  const missing = v128.load(cells);
  const known = countOf(best.sums) - countOf(missing);
  const margin = min(grower.fit.minLeaf, known / 2);
  const wanted = margin + <i32>((<u64>draw(~(<u32>best.seed), feature.index) * <u64>(known - 2 * margin + 1)) >> 32);
  let left = v128.load(cells, CELL);
  let bin = 1;
  for (; countOf(left) < wanted; bin++) {
    const next = i64x2.add(left, at<v128>(cells, bin + 1));
    // A large bin at the end would leave too few rows above.
    if (countOf(next) > known - margin && countOf(left) > 0) break;
    left = next;
  }
  return offer(best, withMissing ? i64x2.add(left, missing) : left, feature, grower) ? bin : 0;
}

function sendLeft(best: Node, bin: i32): void {
  const word = changetype<usize>(best) + 4 * (bin >> 5);
  store<i32>(word, load<i32>(word) | (1 << bin));
}

/** Starts the set of bins that go left. Where no row lacks the value, a missing one will take the larger side. */
function startSet(best: Node, cells: usize): void {
  best.lowBits = best.highBits = i64x2.splat(0);
  if (countOf(v128.load(cells)) === 0 && 2 * countOf(best.leftSums) > countOf(best.sums)) sendLeft(best, MISSING_BIN);
}

function searchNumbers(best: Node, cells: usize, feature: Feature, grower: Grower): void {
  for (let side = 0; side <= <i32>(countOf(v128.load(cells)) > 0); side++) {
    const lastBin = grower.fit.hasRandomThresholds
      ? tryRandomThreshold(best, cells, feature, grower, side > 0)
      : searchThresholds(best, cells, feature, grower, side > 0);
    if (lastBin === 0) continue;
    best.lastBin = lastBin;
    startSet(best, cells);
    if (side > 0) sendLeft(best, MISSING_BIN);
  }
}

/** Sends left the first one, two and so on of `count` labels, whose bins are the low bytes of keys `stride` bytes apart. */
function searchRun(
  best: Node,
  cells: usize,
  feature: Feature,
  grower: Grower,
  keys: usize,
  count: i32,
  stride: i32,
): void {
  let left = i64x2.splat(0);
  let taken = 0;
  for (let label = 0; label < count; label++) {
    left = i64x2.add(left, at<v128>(cells, load<u8>(keys + label * stride)));
    if (inline.always(offer(best, left, feature, grower))) taken = label + 1;
  }
  if (taken > 0) startSet(best, cells);
  for (let label = 0; label < taken; label++) sendLeft(best, load<u8>(keys + label * stride));
}

/**
 * Tries each label alone, and the labels at either end when they are ranked by their Newton step (Fisher 1958).
 * "Missing" counts as a label.
 */
function searchLabels(best: Node, cells: usize, feature: Feature, grower: Grower, keys: usize): void {
  let count = 0;
  for (let bin = 0; bin < feature.binCount; bin++) {
    const sums = at<v128>(cells, bin);
    if (bin === RARE_BIN || countOf(sums) < grower.fit.minLabelRows) continue;
    const rank = gradientOf(sums) / (hessianOf(sums) + LABEL_SMOOTHING * grower.hessianScale);
    put<i64>(keys, count, (ordered(reinterpret<i64>(rank)) & ~255) | bin);
    searchRun(best, cells, feature, grower, keys + 8 * count++, 1, 8);
  }
  if (count < 3) return;
  sort(keys, count, keys + 8 * 256, keys + 2 * 8 * 256);
  searchRun(best, cells, feature, grower, keys, count, 8);
  searchRun(best, cells, feature, grower, keys + 8 * (count - 1), count, -8);
}

export function searchGroup(best: Node, cells: usize, group: Group, grower: Grower, labelRoom: usize): void {
  const maxInOneBin = countOf(best.sums) - grower.fit.minLeaf;
  const maxDraw = grower.fit.maxFeatureDraw;
  // One feature is searched whatever it draws, or a node among few features would often have none.
  const sure = <i32>(<u32>best.seed % <u32>grower.fit.table.featureCount);
  for (let index = 0; index < group.size; index++) {
    const feature = nth(group.features, index);
    if (maxDraw < u32.MAX_VALUE && feature.index !== sure && draw(<u32>best.seed, feature.index) > maxDraw) continue;
    const own = cells + feature.offset;
    if (countOf(at<v128>(own, feature.commonBin)) > maxInOneBin) continue;
    if (feature.bounds) searchNumbers(best, own, feature, grower);
    else searchLabels(best, own, feature, grower, labelRoom);
  }
}
