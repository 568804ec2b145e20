// The binned features by row, in groups, which is how histograms read them.

import { at, nth, put } from "../arrays";
import { reserve } from "../env";
import { binsByRow } from "./bins";
import { CELL, create, Feature, Group, Table } from "./records";

/** A row's bins are read as one vector. */
const MAX_DENSE_GROUP = 16;
/** A feature is sparse if at most this share of the rows lies outside its common bin. */
const MAX_SPARSE_SHARE = 0.2;
/** A sparse group costs a pass over the rows, so it needs many features. */
const MIN_SPARSE_GROUP = 8;
const SPARSE_GROUP = 8192;
const MAX_SPARSE_GROUPS = 8;

/** Rows are added up two features at a time, so an odd group gets one more, which has a single cell. */
function listDense(group: Group, rowCount: i32, spare: usize): void {
  const width = (group.size + 1) & ~1;
  const entries = reserve(<f64>width * <f64>rowCount);
  for (let index = 0; index < width; index++) {
    const isReal = index < group.size;
    const bins = isReal ? binsByRow(nth(group.features, index), rowCount, spare) : 0;
    for (let row = 0; row < rowCount; row++) put<u8>(entries, row * width + index, isReal ? at<u8>(bins, row) : 0);
    put<u16>(changetype<usize>(group), index, <u16>((isReal ? nth(group.features, index).offset : group.bytes) / 2));
  }
  group.entries = entries;
  group.bytes += CELL;
}

/** Each entry moves the start of its row down by one. It is written there if the group has room for its entries. */
function passSparse(group: Group, rowCount: i32, spare: usize): void {
  for (let index = 0; index < group.size; index++) {
    const feature = nth(group.features, index);
    const rows = feature.zeroBin === feature.commonBin ? feature.rows : 0;
    const bins = rows ? feature.bins : binsByRow(feature, rowCount, spare);
    for (let entry = 0, end = rows ? feature.entryCount : rowCount; entry < end; entry++) {
      if (<i32>at<u8>(bins, entry) === feature.commonBin) continue;
      const row = rows ? at<i32>(rows, entry) : entry;
      const place = at<i32>(group.starts, row) - 1;
      put<i32>(group.starts, row, place);
      if (group.entries) put<usize>(group.entries, place, feature.offset + CELL * at<u8>(bins, entry));
    }
  }
}

function listSparse(group: Group, rowCount: i32, spare: usize): void {
  const starts = reserve(4 * <f64>(rowCount + 1));
  memory.fill(starts, 0, 4 * (rowCount + 1));
  group.starts = starts;
  passSparse(group, rowCount, spare);
  let end = 0;
  for (let row = 0; row <= rowCount; row++) {
    end -= at<i32>(starts, row);
    put<i32>(starts, row, end);
  }
  group.entries = reserve(4 * <f64>end);
  passSparse(group, rowCount, spare);
}

/** Cuts the features into groups of about equal size. */
function addGroups(table: Table, features: Feature, count: i32, groups: i32, isSparse: bool, spare: usize): void {
  for (let made = 0, first = 0; made < groups; made++) {
    const group = nth(table.groups, table.groupCount++);
    group.features = nth(features, first);
    group.size = (count - first) / (groups - made);
    first += group.size;
    for (let index = 0; index < group.size; index++) {
      const feature = nth(group.features, index);
      feature.offset = group.bytes;
      // The search takes the bins after the missing one in pairs.
      group.bytes += CELL * (feature.binCount | 1);
      table.entriesPerRow += isSparse ? <f64>feature.otherRows / <f64>table.rowCount : 1;
    }
    if (isSparse) listSparse(group, table.rowCount, spare);
    else listDense(group, table.rowCount, spare);
    group.offset = table.histogramBytes;
    table.histogramBytes += group.bytes;
    table.maxGroupBytes = max(table.maxGroupBytes, group.bytes);
  }
}

/** Copies the features of a list that have more than `above` and at most `upTo` rows outside their common bin. */
function choose(list: usize, count: i32, above: i32, upTo: i32, into: Feature): i32 {
  let chosen = 0;
  for (let index = 0; index < count; index++) {
    const otherRows = at<Feature>(list, index).otherRows;
    if (otherRows <= above || otherRows > upTo) continue;
    memory.copy(changetype<usize>(nth(into, chosen++)), at<usize>(list, index), offsetof<Feature>());
  }
  return chosen;
}

/** It leaves out the features that cannot part the rows into two leaves. */
export function createTable(list: usize, count: i32, rowCount: i32, minLeaf: i32): Table {
  const table = create<Table>();
  table.rowCount = rowCount;
  table.featureCount = count;
  table.groups = create<Group>(count);
  const spare = reserve(rowCount);
  const sparse = create<Feature>(count);
  const maxSparseRows = <i32>(MAX_SPARSE_SHARE * <f64>rowCount);
  let sparseCount = choose(list, count, minLeaf - 1, maxSparseRows, sparse);
  if (sparseCount < MIN_SPARSE_GROUP) sparseCount = 0;
  const dense = nth(sparse, sparseCount);
  const denseCount = choose(list, count, sparseCount > 0 ? maxSparseRows : minLeaf - 1, rowCount, dense);
  addGroups(table, dense, denseCount, (denseCount + MAX_DENSE_GROUP - 1) / MAX_DENSE_GROUP, false, spare);
  addGroups(
    table,
    sparse,
    sparseCount,
    min(MAX_SPARSE_GROUPS, (sparseCount + SPARSE_GROUP - 1) / SPARSE_GROUP),
    true,
    spare,
  );
  return table;
}
