// What the parts of the kernel share.
//
// A row's gradient, hessian and count are whole numbers in one vector of "sums", so that one addition serves a bin. Such
// sums are exact: they do not depend on the order of the rows, and a node's are its parent's less its sibling's.
// The first lane holds the gradient. The second holds the hessian, above `COUNT_BITS` bits of count.
import { reserve } from "../env";

export const COUNT_BITS = 26;
/** The bytes of one bin's sums. */
export const CELL: usize = 16;
/** Adding this to a number below 2^51 rounds it, and leaves the whole number in the low bits. */
export const ROUNDER: f64 = 6755399441055744;
export const MISSING_BIN = 0;
/** The labels that are too rare to be tested. They go with the labels that a test does not list. */
export const RARE_BIN = 1;

export function gradientOf(sums: v128): f64 {
  return <f64>i64x2.extract_lane(sums, 0);
}

export function hessianOf(sums: v128): f64 {
  return <f64>(i64x2.extract_lane(sums, 1) >>> COUNT_BITS);
}

export function countOf(sums: v128): i32 {
  return i32x4.extract_lane(sums, 2) & ((1 << COUNT_BITS) - 1);
}

/** Reserves records, and zeroes them. */
export function create<Record>(count: i32 = 1): Record {
  const address = reserve(<f64>count * <f64>offsetof<Record>());
  memory.fill(address, 0, <usize>count * offsetof<Record>());
  return changetype<Record>(address);
}

/** Where one of so many equal parts starts. */
export function startOf(part: i32, parts: i32, total: i32): i32 {
  return <i32>((<i64>total * part) / parts);
}

/** Draw `index` of a seed's stream. It depends on nothing else, so any thread may make it. */
export function draw(seed: u32, index: i32): u32 {
  let bits = seed + <u32>index * 0x9e3779b9;
  bits = (bits ^ (bits >>> 16)) * 0x7feb352d;
  bits = (bits ^ (bits >>> 15)) * 0x846ca68b;
  return bits ^ (bits >>> 16);
}

/** An attribute in at most 256 bins. */
@unmanaged
export class Feature {
  /** The host reads it. */
  index: i32;
  /** u8: a bin for each entry. */
  bins: usize;
  /** i32: the row of each entry; 0 if each row has one. */
  rows: usize;
  /** f64: for each bin its highest value, and the lowest of the next bin; 0 for labels. */
  bounds: usize;
  entryCount: i32;
  /** The bin of the rows that have no entry. */
  zeroBin: i32;
  binCount: i32;
  /** The bin with the most rows, and how many are in the others. */
  commonBin: i32;
  otherRows: i32;
  /** 1 if the score must not fall as it rises, -1 if the score must not rise, else 0. */
  direction: i32;
  /** Where its cells start among those of its group. */
  offset: usize;
}

/** Features whose histograms are built in one pass over the rows. */
@unmanaged
export class Group {
  /** If dense, half the `offset` of each feature as u16. */
  lowOffsets: v128;
  highOffsets: v128;
  features: Feature;
  size: i32;
  /** Row after row: a byte for each feature's bin, or if sparse the u32 offsets of the cells that the row adds to. */
  entries: usize;
  /** If sparse, where each row's entries start. They leave out the common bins. */
  starts: usize;
  /** Where its cells lie in a histogram. */
  offset: usize;
  bytes: usize;
}

@unmanaged
export class Table {
  groups: Group;
  groupCount: i32;
  featureCount: i32;
  rowCount: i32;
  histogramBytes: usize;
  maxGroupBytes: usize;
  entriesPerRow: f64;
}

/** The host reads some of its fields. */
@unmanaged
export class Node {
  /** The best test so far: a bit for each bin that goes left, and the sums of those bins. */
  lowBits: v128;
  highBits: v128;
  leftSums: v128;
  gain: f64;
  step: f64;
  feature: Feature;
  /** For numbers, the last bin that goes left. */
  lastBin: i32;
  /** The position of the left child, which the right one follows; 0 for a leaf. */
  left: i32;
  /** For a leaf, the training rows that reach it. */
  rowCount: i32;
  sums: v128;
  depth: i32;
  /** 0 if it keeps none. */
  histogram: usize;
  /** For each segment, the addresses at which its list of rows starts and ends. */
  ranges: usize;
  /** The list of rows that its children are written to lies so far from its own. */
  hop: isize;
  /** The limits that monotone features above it set to its Newton step. */
  minStep: f64;
  maxStep: f64;
  /** It is wider than it need be, so that the next node is aligned. */
  seed: u64;
}

/** The host gives the fields before `learningRate` as one array, in this order. */
@unmanaged
export class Fit {
  table: Table;
  /** f64 for each row: its residual, or class after class its probability. */
  scores: usize;
  /** i32 for each row; 0 for a numeric target. */
  labels: usize;
  /** f64 for each row; 0 if it is held out. */
  weights: usize;
  growingRows: i32;
  scoreCount: i32;
  treesPerRound: i32;
  maxLeaves: i32;
  maxDepth: i32;
  minLeaf: i32;
  minLabelRows: i32;
  hasRandomThresholds: i32;
  /** A row steers a tree, and a feature is searched at a node, if its draw is at most this. */
  maxRowDraw: u32;
  maxFeatureDraw: u32;
  learningRate: f64;
  ridge: f64;
  trim: f64;
  /** That of the round. */
  seed: u32;
  /** With fewer rows, building a histogram is cheaper than keeping one to subtract from. */
  minRowsToKeep: i32;
  /**
   * Threads share a tree by shards of the rows, and by panels of the groups. Each shard has two segments: the rows that
   * steer the tree, and those that only follow it because they are held out or trimmed.
   */
  shards: i32;
  panels: i32;
  growers: Grower;
  growerCount: i32;
  /** Those of a round's trees. */
  nodes: Node;
}

/** The room in which one tree grows at a time. */
@unmanaged
export class Grower {
  fit: Fit;
  isTaken: i32;
  output: i32;
  seed: u32;
  root: Node;
  nodeCount: i32;
  /** What `runPhase` does, and to which node. */
  phase: i32;
  node: Node;
  /** Each row's sums. */
  derivatives: usize;
  /** What gradients and hessians are multiplied by, to become whole numbers. The next two are in that unit. */
  gradientScale: f64;
  hessianScale: f64;
  ridge: f64;
  minHessian: f64;
  minInfluence: f64;
  /** Sums for each shard. */
  totals: usize;
  /** Two lists of rows, which the levels of the tree take in turns. */
  rows: usize;
  ranges: usize;
  histograms: usize;
  nextHistogram: usize;
  /** A large node's rows are added up in so many parts, each with a histogram of its own. */
  parts: i32;
  partials: usize;
  /** For each task: two nodes for its best tests, room to gather rows or sort labels, and cells for a group. */
  benches: usize;
  benchBytes: usize;
  /** For the test that parts the rows: u8 for each row, and 4 for each bin that goes left. */
  bins: usize;
  strides: usize;
  spareBins: usize;
}
