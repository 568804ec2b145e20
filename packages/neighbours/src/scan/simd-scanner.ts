// Shortlists with the float32 kernel, and lets float64 decide.
//
// Why no neighbour is lost. Each axis is shifted to start at 0, and all are scaled by one factor s so that the points
// lie within 0 to 1. Let u = 2^-24, and let g be a true gap times s.
// - Storing a point's coordinate errs by at most u, and a query's, which is at most 1 + g, by u (1 + g). Subtracting
//   and adding err by u g each. So the kernel's gap is at most g (1 + 8u) + 8u, with room for second-order terms,
//   for the float64 steps before, and for underflow.
// - A missing query coordinate is stored as the middle of the span plus half the span, which adds up to the gap to the
//   farther end. A missing point gives the query's largest gap, which is that same amount. Nominal gaps are capped at s.
//   Capping, and holding a far query at FARTHEST, only make gaps smaller.
// - By the triangle inequality, the norm of the kernel's gaps is at most L s (1 + 8u) + 8u |(1, ..., 1)|, where L is the
//   true length. A lower order's norm is never smaller, so order 2 serves the orders up to 2, and the maximum the rest.
// - Squaring and adding d terms, and rounding the limit, err by a factor of at most (1 + u)^(d + 2) < 1 + 2u (d + 2).
import { type Norm, reachOf, reducedDistance } from "../geometry/norm.ts";
import type { Points } from "../geometry/points.ts";
import type { Collector } from "../search/collector.ts";
import type { SearchWork } from "../search/neighbours.ts";
import { type Kernel, kernelWith, type ScanBlocks } from "./kernel.ts";
import { BLOCK, type Layout, type Scanner, SLOTS } from "./scanner.ts";

const UNIT_ROUNDOFF = 2 ** -24;
const MAX_AXES = 1e6;
/** Its square, summed over the most axes, is still a float32. */
const FARTHEST = 2 ** 40;
const FLOAT_BYTES = 4;
const FLOATS_PER_QUERY_AXIS = 3;
/** With fewer axes a coarse copy of the points saves too little; with more, its steps are too wide. */
const [MIN_COARSE_AXES, MAX_COARSE_AXES] = [12, 4000];
const CACHED_FLOATS = 1 << 15;
/** The kernel returns a block's number in 15 bits. */
const MAX_BLOCKS_PER_CALL = 1 << 14;

/** The key of the scanner that last wrote its points into a kernel's memory. It does not keep that scanner alive. */
let loadedScanner: symbol | undefined;

/** The width of the widest axis, where a nominal one has 1. */
function widestSpan({ nominal, low, high }: Norm): number {
  let widest = 0;
  for (let axis = 0; axis < nominal.length; axis++) {
    widest = Math.max(widest, nominal[axis] === 1 ? 1 : high[axis] - low[axis]);
  }
  return widest;
}

function queryFloats({ width }: Points): number {
  // Rounded up so that the blocks, which follow the queries, start on a cache line.
  return Math.ceil((SLOTS * width * FLOATS_PER_QUERY_AXIS) / BLOCK) * BLOCK;
}

/** Lays the points out as the kernel reads them, and says whether any coordinate is missing. */
function writeBlocks({ points, order }: Layout, { nominal, low }: Norm, scale: number, floats: Float32Array): boolean {
  const { count, width, values } = points;
  const firstFloat = queryFloats(points);
  const paddedCount = Math.ceil(count / BLOCK) * BLOCK;
  let hasMissing = false;
  for (let position = 0; position < paddedCount; position++) {
    // The last block is filled up with copies of the last point.
    const from = order[Math.min(position, count - 1)] * width;
    const lane = position % BLOCK;
    const to = firstFloat + (position - lane) * width + lane;
    for (let axis = 0; axis < width; axis++) {
      const value = values[from + axis];
      if (Number.isNaN(value)) hasMissing = true;
      // Codes stay as they are: with a nominal axis the scale is at most 1, so any two reach the cap.
      floats[to + axis * BLOCK] = nominal[axis] === 1 ? value : (value - low[axis]) * scale;
    }
  }
  return hasMissing;
}

class SimdScanner implements Scanner {
  readonly stretch: number;
  private readonly layout: Layout;
  private readonly norm: Norm;
  private readonly kernel: Kernel;
  private readonly key = Symbol();
  private readonly scale: number;
  /** What the gaps of float32 can add to a length, however short. */
  private readonly slack: number;
  private readonly isSquared: boolean;
  private readonly cappedScan: ScanBlocks;
  /** Per slot, the variant of the kernel that its query needs. */
  private readonly scans: ScanBlocks[] = [];
  private pointsNeedCaps = false;
  private hasCoarseCopy = false;

  constructor(layout: Layout, norm: Norm, kernel: Kernel) {
    const { width } = layout.points;
    this.layout = layout;
    this.norm = norm;
    this.kernel = kernel;
    this.stretch = Math.ceil(CACHED_FLOATS / (width * BLOCK)) * BLOCK;
    this.scale = 1 / Math.max(widestSpan(norm), 1e-300);
    this.isSquared = norm.order > 1 && norm.order <= 2;
    if (this.isSquared) [this.cappedScan, this.slack] = [kernel.scanCappedSquares, Math.sqrt(width)];
    else if (norm.order === 1) [this.cappedScan, this.slack] = [kernel.scanCappedSum, width];
    else [this.cappedScan, this.slack] = [kernel.scanCappedMaximum, 1];
    this.slack *= 8 * UNIT_ROUNDOFF;
  }

  aim(queries: Points, { query, slot }: Collector): void {
    if (loadedScanner !== this.key) this.loadPoints();
    const { scale } = this;
    const { floats } = this.kernel;
    const { nominal, low, high } = this.norm;
    const { width, values } = queries;
    let needsCaps = this.pointsNeedCaps;
    for (let axis = 0; axis < width; axis++) {
      const at = (slot * width + axis) * FLOATS_PER_QUERY_AXIS;
      const value = values[query * width + axis];
      const span = (high[axis] - low[axis]) * scale;
      if (nominal[axis] === 1) {
        floats[at] = value;
        floats[at + 1] = 0;
        floats[at + 2] = scale;
      } else if (Number.isNaN(value)) {
        needsCaps = true;
        floats[at] = span / 2;
        floats[at + 1] = span / 2;
        floats[at + 2] = span;
      } else {
        const coordinate = Math.max(-FARTHEST, Math.min(FARTHEST, (value - low[axis]) * scale));
        floats[at] = coordinate;
        floats[at + 1] = 0;
        floats[at + 2] = Math.max(coordinate, span - coordinate);
      }
    }
    const { kernel } = this;
    const isCoarse = this.hasCoarseCopy && !needsCaps;
    if (isCoarse) kernel.coarsenQuery(slot * width * FLOATS_PER_QUERY_AXIS * FLOAT_BYTES, width);
    const uncappedScan = isCoarse ? kernel.scanCoarselyFirst : kernel.scanSquares;
    this.scans[slot] = needsCaps ? this.cappedScan : uncappedScan;
  }

  scan(queries: Points, collector: Collector, start: number, end: number, work: SearchWork): void {
    const { points, order } = this.layout;
    const { width } = points;
    const scanBlocks = this.scans[collector.slot];
    const queryAddress = collector.slot * width * FLOATS_PER_QUERY_AXIS * FLOAT_BYTES;
    const firstFloat = queryFloats(points);
    for (let position = start; position < end; ) {
      const blocks = Math.min(MAX_BLOCKS_PER_CALL, Math.ceil((end - position) / BLOCK));
      const address = (firstFloat + position * width) * FLOAT_BYTES;
      const found = scanBlocks(address, blocks, queryAddress, width, this.kernelLimit(collector.limit));
      position += (found === 0 ? blocks - 1 : found >> 16) * BLOCK;
      for (let hits = found & 0xffff; hits !== 0; hits &= hits - 1) {
        const hit = position + 31 - Math.clz32(hits & -hits);
        if (hit >= end) break;
        const row = order[hit];
        collector.offer(row, reducedDistance(this.norm, queries, collector.query, points, row, collector.limit));
        work.exactDistances++;
      }
      position += BLOCK;
    }
    work.rowsScanned += end - start;
  }

  private kernelLimit(limit: number): number {
    const length = reachOf(this.norm.order, limit) * this.scale * (1 + 8 * UNIT_ROUNDOFF) + this.slack;
    return (this.isSquared ? length * length : length) * (1 + 2 * UNIT_ROUNDOFF * (this.layout.points.width + 2));
  }

  private loadPoints(): void {
    const hasMissing = writeBlocks(this.layout, this.norm, this.scale, this.kernel.floats);
    this.pointsNeedCaps = !this.isSquared || hasMissing || this.norm.nominal.includes(1);
    const { points } = this.layout;
    this.hasCoarseCopy = !this.pointsNeedCaps && points.width >= MIN_COARSE_AXES && points.width <= MAX_COARSE_AXES;
    if (this.hasCoarseCopy)
      this.kernel.coarsenPoints(queryFloats(points) * FLOAT_BYTES, Math.ceil(points.count / BLOCK), points.width);
    loadedScanner = this.key;
  }
}

/** For dense points. undefined where the platform, the memory or the size of the numbers rules the kernel out. */
export function simdScanner(layout: Layout, norm: Norm): Scanner | undefined {
  const { count, width } = layout.points;
  if (width === 0 || width > MAX_AXES || !(widestSpan(norm) < 1e290)) return undefined;
  const floatsPerPoint = width + Math.ceil(width / 2);
  const kernel = kernelWith((queryFloats(layout.points) + (count + BLOCK) * floatsPerPoint) * FLOAT_BYTES);
  return kernel && new SimdScanner(layout, norm, kernel);
}
