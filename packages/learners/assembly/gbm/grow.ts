// Grows one tree leaf by leaf, always splitting the leaf that gains most (Ke et al. 2017).

import { at, nth, put } from "../arrays";
import { binsByRow } from "./bins";
import { partsFor, ROOM, rootOf } from "./fit";
import { addRows, subtract, tabulate } from "./histograms";
import { share } from "./host";
import { derive, maxStep } from "./losses";
import { COUNT_BITS, countOf, draw, Fit, Grower, gradientOf, hessianOf, Node, startOf } from "./records";
import { advanceShard, chooseRows, partShard, roundRows } from "./rows";
import { endSearch, searchGroup, startSearch } from "./search";

enum Phase {
  Derive,
  Choose,
  Part,
  AddRows,
  Search,
  Advance,
}

/** A Newton step divides by the hessian, so a side must have this much. */
const MIN_HESSIAN = 1e-3;

function maySplit(node: Node, grower: Grower): bool {
  const fit = grower.fit;
  const isDeepEnough = fit.maxDepth > 0 && node.depth >= fit.maxDepth;
  return !isDeepEnough && countOf(node.sums) >= 2 * fit.minLeaf && hessianOf(node.sums) >= 2 * grower.minHessian;
}

/** The smaller child of `grower.node` for side 0, and the larger for side 1. Before any split, side 0 is the root. */
function childOf(grower: Grower, side: i32): Node {
  const node = grower.node;
  return node.left === 0
    ? node
    : nth(grower.root, node.left + (side ^ <i32>(2 * countOf(node.leftSums) > countOf(node.sums))));
}

function bestOf(grower: Grower, panel: i32, side: i32): Node {
  return nth(changetype<Node>(grower.benches + grower.benchBytes * panel), side);
}

function addPart(grower: Grower, part: i32): void {
  const table = grower.fit.table;
  for (let index = 0; index < table.groupCount; index++) {
    const group = nth(table.groups, index);
    const cells = grower.partials + table.histogramBytes * part + group.offset;
    addRows(cells, group, childOf(grower, 0), grower, part, grower.parts, changetype<usize>(bestOf(grower, part, 2)));
  }
}

/** Where the parent has kept its histogram, only the smaller child's rows are read: the larger child has what is left. */
function searchPanel(grower: Grower, panel: i32): void {
  const table = grower.fit.table;
  const small = childOf(grower, 0);
  const large = childOf(grower, 1);
  const searchesSmall = maySplit(small, grower);
  const searchesLarge = large !== small && maySplit(large, grower);
  const room = changetype<usize>(bestOf(grower, panel, 2));
  const spareCells = room + ROOM;
  startSearch(bestOf(grower, panel, 0), small, grower);
  startSearch(bestOf(grower, panel, 1), large, grower);
  const end = startOf(panel + 1, grower.fit.panels, table.groupCount);
  for (let index = startOf(panel, grower.fit.panels, table.groupCount); index < end; index++) {
    const group = nth(table.groups, index);
    const smallCells = small.histogram ? small.histogram + group.offset : spareCells;
    if (searchesSmall || large.histogram) tabulate(smallCells, group, small, grower, grower.parts, room);
    if (searchesSmall) searchGroup(bestOf(grower, panel, 0), smallCells, group, grower, room);
    if (!searchesLarge) continue;
    const largeCells = large.histogram ? large.histogram + group.offset : spareCells;
    if (large.histogram) subtract(largeCells, smallCells, group.bytes);
    else tabulate(largeCells, group, large, grower, 1, room);
    searchGroup(bestOf(grower, panel, 1), largeCells, group, grower, room);
  }
}

export function runPhase(task: i32, grower: Grower): void {
  const pairs = (grower.fit.table.rowCount + 1) / 2;
  const from = 2 * startOf(task, grower.fit.shards, pairs);
  const to = min(2 * startOf(task + 1, grower.fit.shards, pairs), grower.fit.table.rowCount);
  if (grower.phase === Phase.Derive) put<v128>(grower.totals, task, derive(grower, from, to));
  else if (grower.phase === Phase.Choose) {
    chooseRows(grower, task, from, to);
    put<v128>(grower.totals, task, roundRows(grower, task));
  } else if (grower.phase === Phase.Part) partShard(grower, task);
  else if (grower.phase === Phase.AddRows) addPart(grower, task);
  else if (grower.phase === Phase.Search) searchPanel(grower, task);
  else advanceShard(grower, task);
}

function run(grower: Grower, phase: Phase, tasks: i32 = grower.fit.shards): void {
  grower.phase = phase;
  if (tasks > 1) share(tasks, grower);
  else runPhase(0, grower);
}

function addNode(grower: Grower, depth: i32): Node {
  const node = nth(grower.root, grower.nodeCount);
  memory.fill(changetype<usize>(node), 0, offsetof<Node>());
  node.depth = depth;
  node.seed = draw(grower.seed, -1 - grower.nodeCount);
  node.ranges = grower.ranges + 16 * grower.fit.shards * grower.nodeCount++;
  node.hop = (depth & 1 ? -4 : 4) * grower.fit.table.rowCount;
  return node;
}

/** Finds the tests of the children of `grower.node`, or of the root. */
function searchChildren(grower: Grower): void {
  const small = childOf(grower, 0);
  const large = childOf(grower, 1);
  if (!maySplit(small, grower) && !maySplit(large, grower)) return;
  if (countOf(large.sums) >= grower.fit.minRowsToKeep) large.histogram = grower.node.histogram;
  if (countOf(small.sums) >= grower.fit.minRowsToKeep) {
    small.histogram = grower.nextHistogram;
    grower.nextHistogram += grower.fit.table.histogramBytes;
  }
  grower.parts = partsFor(countOf(small.sums), grower.fit);
  if (grower.parts > 1) run(grower, Phase.AddRows, grower.parts);
  run(grower, Phase.Search, grower.fit.panels);
  for (let panel = 0; panel < grower.fit.panels; panel++) {
    endSearch(small, bestOf(grower, panel, 0), grower);
    endSearch(large, bestOf(grower, panel, 1), grower);
  }
}

/** The largest power of two that keeps `total` below 2^bits. */
function scaleFor(total: f64, bits: i32): f64 {
  const exponent = max(reinterpret<i64>(total) >> 52, 128);
  return reinterpret<f64>((2045 + bits - exponent) << 52);
}

function plantRoot(grower: Grower): void {
  const fit = grower.fit;
  grower.nodeCount = 0;
  grower.nextHistogram = grower.histograms;
  const root = addNode(grower, 0);
  root.minStep = -maxStep(fit);
  root.maxStep = maxStep(fit);
  grower.node = root;
  run(grower, Phase.Derive);
  let totals = f64x2.splat(0);
  for (let shard = 0; shard < fit.shards; shard++) totals = f64x2.add(totals, at<v128>(grower.totals, shard));
  const gradients = f64x2.extract_lane(totals, 0);
  const hessians = f64x2.extract_lane(totals, 1);
  grower.minInfluence = (fit.trim * (gradients + hessians)) / <f64>fit.growingRows;
  // Each lane has a bit to spare for the rounding.
  grower.gradientScale = scaleFor(gradients, 50);
  grower.hessianScale = scaleFor(hessians, 63 - COUNT_BITS);
  grower.ridge = fit.ridge * grower.hessianScale;
  grower.minHessian = MIN_HESSIAN * grower.hessianScale;
  run(grower, Phase.Choose);
  for (let shard = 0; shard < fit.shards; shard++) root.sums = i64x2.add(root.sums, at<v128>(grower.totals, shard));
}

/** The Newton step of some sums, within a node's limits. */
function stepOf(sums: v128, node: Node, grower: Grower): f64 {
  const hessian = max(hessianOf(sums) / grower.hessianScale + grower.fit.ridge, MIN_HESSIAN);
  return max(node.minStep, min(node.maxStep, -gradientOf(sums) / grower.gradientScale / hessian));
}

/** Under a test of a monotone feature, no step on one side may pass one on the other. */
function passLimits(node: Node, left: Node, right: Node, grower: Grower): void {
  const direction = node.feature.direction;
  const middle = (stepOf(left.sums, node, grower) + stepOf(right.sums, node, grower)) / 2;
  left.minStep = direction < 0 ? middle : node.minStep;
  left.maxStep = direction > 0 ? middle : node.maxStep;
  right.minStep = direction > 0 ? middle : node.minStep;
  right.maxStep = direction < 0 ? middle : node.maxStep;
}

/** Splits the leaf that gains most, if any gains. */
function splitBestLeaf(grower: Grower): bool {
  let gain: f64 = 0;
  for (let index = 0; index < grower.nodeCount; index++) {
    const leaf = nth(grower.root, index);
    if (leaf.left > 0 || leaf.gain <= gain) continue;
    grower.node = leaf;
    gain = leaf.gain;
  }
  if (gain === 0) return false;
  const node = grower.node;
  node.left = grower.nodeCount;
  addNode(grower, node.depth + 1).sums = node.leftSums;
  addNode(grower, node.depth + 1).sums = i64x2.sub(node.sums, node.leftSums);
  passLimits(node, nth(grower.root, node.left), nth(grower.root, node.left + 1), grower);
  for (let bin = 0; bin < node.feature.binCount; bin++) {
    const isListed = (at<u8>(changetype<usize>(node), bin >> 3) >> <u8>(bin & 7)) & 1;
    put<u8>(grower.strides, bin, <u8>(node.feature.bounds && bin > 0 ? bin <= node.lastBin : isListed) * 4);
  }
  grower.bins = binsByRow(node.feature, grower.fit.table.rowCount, grower.spareBins);
  run(grower, Phase.Part);
  return true;
}

/** Each leaf takes a share of its Newton step. */
function takeSteps(grower: Grower): void {
  for (let index = 0; index < grower.nodeCount; index++) {
    const node = nth(grower.root, index);
    node.step = grower.fit.learningRate * stepOf(node.sums, node, grower);
  }
  run(grower, Phase.Advance);
}

export function growTree(output: i32, fit: Fit): void {
  let grower = fit.growers;
  // The first that is free, so that no more memory is touched than there are threads.
  for (let turn = 1; atomic.xchg<i32>(changetype<usize>(grower) + offsetof<Grower>("isTaken"), 1); turn++) {
    turn %= fit.growerCount;
    grower = nth(fit.growers, turn);
  }
  grower.output = output;
  grower.seed = draw(fit.seed, output);
  grower.root = rootOf(fit, output);
  plantRoot(grower);
  for (let leaves = 1; leaves < fit.maxLeaves; leaves++) {
    searchChildren(grower);
    if (!splitBestLeaf(grower)) break;
  }
  takeSteps(grower);
  atomic.store<i32>(changetype<usize>(grower) + offsetof<Grower>("isTaken"), 0);
}
