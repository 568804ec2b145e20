// The lists of a tree's rows, one shard at a time.

import { at, nth, put } from "../arrays";
import { advance } from "./losses";
import { COUNT_BITS, draw, Fit, Grower, Node, ROUNDER } from "./records";

function setRange(node: Node, segment: i32, from: usize, to: usize): void {
  put<usize>(node.ranges, 2 * segment, from);
  put<usize>(node.ranges, 2 * segment + 1, to);
}

/**
 * Deals a shard's rows to its two segments. Once a class is well fitted, most rows have next to no influence on its trees
 * (Friedman 2001, section 4.5.1). The gradient counts as well as the hessian, or a row that is confidently wrong would be trimmed.
 */
export function chooseRows(grower: Grower, shard: i32, from: i32, to: i32): void {
  const derivatives = grower.derivatives;
  const minInfluence = grower.minInfluence;
  const maxDraw = grower.fit.maxRowDraw;
  const seed = grower.seed;
  let steering = grower.rows + 4 * from;
  let following = grower.rows + 4 * to - 4;
  for (let row = from; row < to; row++) {
    const pair = derivatives + 16 * row;
    let stride = 4 * <i32>(abs(load<f64>(pair)) + load<f64>(pair, 8) > minInfluence);
    if (maxDraw < u32.MAX_VALUE) stride *= <i32>(inline.always(draw(seed, row)) <= maxDraw);
    store<i32>(steering, row);
    store<i32>(following, row);
    steering += stride;
    following += stride - 4;
  }
  setRange(grower.root, 2 * shard, grower.rows + 4 * from, steering);
  setRange(grower.root, 2 * shard + 1, steering, grower.rows + 4 * to);
}

/** Turns the derivatives of a shard's steering rows into sums, and returns their total. */
export function roundRows(grower: Grower, shard: i32): v128 {
  const derivatives = grower.derivatives;
  const scales = f64x2(grower.gradientScale, grower.hessianScale);
  const rounder = f64x2.splat(ROUNDER);
  let total = i64x2.splat(0);
  let next = at<usize>(grower.root.ranges, 4 * shard);
  const end = at<usize>(grower.root.ranges, 4 * shard + 1);
  if (next === end) return total;
  do {
    const pair = derivatives + 16 * load<i32>(next);
    const whole = i64x2.sub(f64x2.add(f64x2.mul(v128.load(pair), scales), rounder), rounder);
    const sums = v128.or(v128.shuffle<i64>(whole, i64x2.shl(whole, COUNT_BITS), 0, 3), i64x2(0, 1));
    v128.store(pair, sums);
    total = i64x2.add(total, sums);
    next += 4;
  } while (next < end);
  return total;
}

/** Writes the rows that go left from `left` up, and the others from the end down. Returns where they meet. */
export function partRows(from: usize, to: usize, left: usize, bins: usize, strides: usize): usize {
  let right = left + (to - from) - 4;
  for (let next = from; next < to; next += 4) {
    const row = load<i32>(next);
    const stride = <usize>load<u8>(strides + load<u8>(bins + row));
    store<i32>(left, row);
    store<i32>(right, row);
    left += stride;
    right += stride - 4;
  }
  return left;
}

export function partShard(grower: Grower, shard: i32): void {
  const node = grower.node;
  for (let segment = 2 * shard; segment < 2 * shard + 2; segment++) {
    const from = at<usize>(node.ranges, 2 * segment);
    const to = at<usize>(node.ranges, 2 * segment + 1);
    const middle = partRows(from, to, from + node.hop, grower.bins, grower.strides);
    setRange(nth(grower.root, node.left), segment, from + node.hop, middle);
    setRange(nth(grower.root, node.left + 1), segment, middle, to + node.hop);
  }
}

/** Copies the rows that have reached a leaf to `into`, and returns how many they are. */
export function listRows(fit: Fit, leaf: Node, into: usize): i32 {
  let end = into;
  for (let segment = 0; segment < 2 * fit.shards; segment++) {
    const from = at<usize>(leaf.ranges, 2 * segment);
    const bytes = at<usize>(leaf.ranges, 2 * segment + 1) - from;
    memory.copy(end, from, bytes);
    end += bytes;
  }
  return <i32>((end - into) / 4);
}

export function advanceShard(grower: Grower, shard: i32): void {
  for (let index = 0; index < grower.nodeCount; index++) {
    const node = nth(grower.root, index);
    for (let segment = 2 * shard; node.left === 0 && segment < 2 * shard + 2; segment++) {
      const from = at<usize>(node.ranges, 2 * segment);
      const to = at<usize>(node.ranges, 2 * segment + 1);
      advance(grower, from, to, node.step);
      atomic.add<i32>(changetype<usize>(node) + offsetof<Node>("rowCount"), <i32>((to - from) / 4));
    }
  }
}
