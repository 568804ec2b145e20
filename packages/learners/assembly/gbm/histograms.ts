// A histogram has the sums of a node's steering rows for each bin of each feature.
import { at, nth } from "../arrays";
import { CELL, Group, Grower, Node, startOf } from "./records";

const BATCH_ROWS = 128;
/** A row's sums, and half the offset of each of its cells as u16. */
const GATHERED_BYTES = 48;
export const BATCH_ROOM: usize = BATCH_ROWS * GATHERED_BYTES;

function add(cell: usize, sums: v128): void {
  v128.store(cell, i64x2.add(v128.load(cell), sums));
}

function addPair(cells: usize, pair: usize, sums: v128): void {
  add(cells + 2 * <usize>load<u16>(pair, 16), sums);
  add(cells + 2 * <usize>load<u16>(pair, 18), sums);
}

/**
 * A deep node's rows lie far apart. They are first gathered, by a loop so short that many cache misses overlap, which is
 * several times quicker than adding each as it comes.
 */
export function addDenseRows(
  cells: usize,
  group: Group,
  derivatives: usize,
  from: usize,
  to: usize,
  batch: usize,
): void {
  const width = (group.size + 1) & ~1;
  const bins = group.entries;
  const lowOffsets = group.lowOffsets;
  const highOffsets = group.highOffsets;
  for (let next = from; next < to; ) {
    let end = batch;
    for (const last = min(to, next + 4 * BATCH_ROWS); next < last; next += 4, end += GATHERED_BYTES) {
      const row = load<i32>(next);
      const own = v128.load(bins + width * row);
      v128.store(end, at<v128>(derivatives, row));
      v128.store(end, i16x8.add(i16x8.shl(i16x8.extend_low_i8x16_u(own), 3), lowOffsets), 16);
      v128.store(end, i16x8.add(i16x8.shl(i16x8.extend_high_i8x16_u(own), 3), highOffsets), 32);
    }
    for (let row = batch; row < end; row += GATHERED_BYTES) {
      const sums = v128.load(row);
      inline.always(addPair(cells, row, sums));
      if (width > 2) inline.always(addPair(cells, row + 4, sums));
      if (width > 4) inline.always(addPair(cells, row + 8, sums));
      if (width > 6) inline.always(addPair(cells, row + 12, sums));
      if (width > 8) inline.always(addPair(cells, row + 16, sums));
      if (width > 10) inline.always(addPair(cells, row + 20, sums));
      if (width > 12) inline.always(addPair(cells, row + 24, sums));
      if (width > 14) inline.always(addPair(cells, row + 28, sums));
    }
  }
}

export function addSparseRows(cells: usize, group: Group, derivatives: usize, from: usize, to: usize): void {
  const entries = group.entries;
  for (let next = from; next < to; next += 4) {
    const row = load<i32>(next);
    const sums = at<v128>(derivatives, row);
    for (let entry = at<i32>(group.starts, row), end = at<i32>(group.starts, row + 1); entry < end; entry++) {
      add(cells + at<usize>(entries, entry), sums);
    }
  }
}

/** Adds up the node's rows in some of the shards, for one group. */
export function addRows(
  cells: usize,
  group: Group,
  node: Node,
  grower: Grower,
  part: i32,
  parts: i32,
  batch: usize,
): void {
  memory.fill(cells, 0, group.bytes);
  for (
    let shard = startOf(part, parts, grower.fit.shards);
    shard < startOf(part + 1, parts, grower.fit.shards);
    shard++
  ) {
    const from = at<usize>(node.ranges, 4 * shard);
    const to = at<usize>(node.ranges, 4 * shard + 1);
    if (group.starts) addSparseRows(cells, group, grower.derivatives, from, to);
    else addDenseRows(cells, group, grower.derivatives, from, to, batch);
  }
}

/** Writes a group's part of a node's histogram. With several `parts`, their rows have been added up already. */
export function tabulate(cells: usize, group: Group, node: Node, grower: Grower, parts: i32, batch: usize): void {
  if (parts === 1) addRows(cells, group, node, grower, 0, 1, batch);
  for (let offset: usize = 0; parts > 1 && offset < group.bytes; offset += CELL) {
    let sums = i64x2.splat(0);
    for (let part = 0; part < parts; part++) {
      sums = i64x2.add(
        sums,
        v128.load(grower.partials + grower.fit.table.histogramBytes * part + group.offset + offset),
      );
    }
    v128.store(cells + offset, sums);
  }
  // The common bin of a sparse feature has what the other bins lack.
  for (let index = 0; group.starts && index < group.size; index++) {
    const feature = nth(group.features, index);
    let rest = node.sums;
    for (let bin = 0; bin < feature.binCount; bin++) rest = i64x2.sub(rest, at<v128>(cells + feature.offset, bin));
    v128.store(cells + feature.offset + CELL * feature.commonBin, rest);
  }
}

export function subtract(cells: usize, part: usize, bytes: usize): void {
  for (let offset: usize = 0; offset < bytes; offset += CELL) {
    v128.store(cells + offset, i64x2.sub(v128.load(cells + offset), v128.load(part + offset)));
  }
}
