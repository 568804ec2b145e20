// Feeds the kernel. It rules points out by lower bounds and, for the orders 1, 2 and infinity, measures the rest exactly.
// For another order it uses the next higher of these, whose norm is never larger, and the plain loop decides.
import { defineKernel, type StopSignal } from "@mlee/core-data";
import { addGap, type Norm, reachOf, reducedDistance, UNDERFLOW } from "../geometry/norm.ts";
import type { Points } from "../geometry/points.ts";
import type { Collector } from "../search/collector.ts";
import type { SearchWork } from "../search/neighbours.ts";
import { coarseScale, codeOf, MAX_CODE } from "./coarse.ts";
import { KERNEL_BASE64 } from "./kernel.generated.ts";
import type { Scanner } from "./scanner.ts";

type Routine = "encode" | "nextWithin" | "scanGroup";

const kernelOf = defineKernel<Record<Routine, (...numbers: number[]) => number>>(KERNEL_BASE64);

// These sizes and positions are those of assembly/.
const [GROUP, GROUP_FIELDS, LINE, BLOCK_LINES, CELLS] = [32, 16, 64, 2049, 16];
const [POSITION, HIT_COUNT, HITS] = [0, 1, 3];
const [SCALE, PAIRS, QUERY_HEAD, FOUND, SLACK] = [3, 8, 4, 2, 3];
/** Tables pay from so many points and queries on, and up to so many axes. */
const [MIN_TABLE_POINTS, MIN_TABLE_QUERIES, MAX_TABLE_AXES] = [2048, 8, 512];
/** The tables of the groups that are scanned side by side take up to so many lines. */
const MAX_TABLE_LINES = 2 ** 19;
const SAMPLED_POINTS = 256;
const ENCODED_AT_ONCE = 1024;

export class DenseScanner implements Scanner {
  /** The widest distance between the quartiles of an axis, once there are tables. */
  spread = 0;
  private readonly points: Points;
  private readonly norm: Norm;
  /** The point at each position. */
  private readonly order: Int32Array;
  private readonly kernel = kernelOf("the search for neighbours");
  /** Says that the kernel's memory holds these points. It does not keep them alive. */
  private readonly key = Symbol();
  private readonly width: number;
  private readonly coarseWidth: number;
  private readonly scale: number;
  private readonly kernelOrder: number;
  /** The kernel's `Points`, and room for one query. */
  private header: Uint32Array = new Uint32Array();
  private query: Float64Array = new Float64Array();
  /** Whether the order is 2, and no coordinate is missing or nominal. */
  private isPlain: boolean;

  constructor(points: Points, norm: Norm, order: Int32Array) {
    this.points = points;
    this.norm = norm;
    this.order = order;
    this.width = 2 * Math.ceil(points.width / 2);
    this.coarseWidth = 8 * Math.ceil(points.width / 8 || 1);
    this.scale = coarseScale(norm);
    this.kernelOrder = norm.order > 2 ? Infinity : Math.ceil(norm.order);
    this.isPlain = this.kernelOrder === 2 && !norm.nominal.includes(1);
  }

  /** Prepares `scan` for the query that a collector has just started. */
  aim(queries: Points, collector: Collector): void {
    this.load();
    this.writeQuery(queries, collector, this.query, 0);
  }

  /** Scans the positions from `start` up to, not including, `end`. */
  scan(queries: Points, collector: Collector, start: number, end: number, work: SearchWork): void {
    const { nextWithin } = this.kernel.exports;
    const [points, query] = [this.header.byteOffset, this.query.byteOffset];
    for (let position = start; ; position++) {
      this.query[0] = this.limitOf(collector);
      position = nextWithin(points, query, position, end);
      if (position === end) break;
      this.offer(queries, collector, position, this.query[FOUND]);
      work.exactDistances++;
    }
    work.rowsScanned += end - start;
  }

  scanAll(queries: Points, collectors: readonly Collector[], work: SearchWork, signal: StopSignal | undefined): void {
    const { kernel, points } = this;
    this.load();
    if (points.count < MIN_TABLE_POINTS || collectors.length < MIN_TABLE_QUERIES || points.width > MAX_TABLE_AXES) {
      for (const collector of collectors) {
        signal?.throwIfAborted();
        this.aim(queries, collector);
        this.scan(queries, collector, 0, points.count, work);
      }
      return;
    }
    if (this.header[PAIRS] === 0) this.encode();
    const lines = BLOCK_LINES + CELLS * CELLS * this.header[PAIRS] + 2 * CELLS;
    const atOnce = GROUP * Math.ceil(MAX_TABLE_LINES / lines);
    const { top } = kernel;
    for (let first = 0; first < collectors.length; first += atOnce) {
      try {
        this.scanGroups(queries, collectors.slice(first, first + atOnce), lines, work, signal);
      } finally {
        kernel.top = top;
      }
    }
    work.rowsScanned += collectors.length * points.count;
  }

  private scanGroups(
    queries: Points,
    collectors: readonly Collector[],
    lines: number,
    work: SearchWork,
    signal?: StopSignal,
  ): void {
    const { kernel } = this;
    const [count, length] = [Math.ceil(collectors.length / GROUP), this.query.length];
    const written = kernel.array(Float64Array, collectors.length * length);
    for (const [at, collector] of collectors.entries()) this.writeQuery(queries, collector, written, at * length);
    const groups = kernel.array(Uint32Array, count * GROUP_FIELDS).fill(0);
    for (let group = 0; group < count; group++) {
      const size = Math.min(GROUP, collectors.length - group * GROUP);
      // With k hits for each query in a round, the next round gets about twice as far.
      const quota = size * Math.min(collectors[0].wanted.k, 256);
      const hits = kernel.reserve(16 * (quota + GROUP));
      const first = written.byteOffset + 8 * length * GROUP * group;
      const fields = [0, 0, quota, hits, this.header.byteOffset, first, size, kernel.reserve(lines * LINE)];
      groups.set(fields, group * GROUP_FIELDS);
    }
    const [words, numbers] = [new Int32Array(kernel.buffer), new Float64Array(kernel.buffer)];
    for (let isDone = false; !isDone; ) {
      signal?.throwIfAborted();
      for (let at = 0; at < collectors.length; at++) written[at * length] = this.limitOf(collectors[at]);
      kernel.inParallel("scanGroup", count, groups.byteOffset);
      isDone = true;
      for (let group = 0, fields = 0; group < count; group++, fields += GROUP_FIELDS) {
        for (let hit = groups[fields + HITS] / 8, left = groups[fields + HIT_COUNT]; left > 0; left--, hit += 2) {
          this.offer(queries, collectors[group * GROUP + words[2 * hit]], words[2 * hit + 1], numbers[hit + 1]);
        }
        work.exactDistances += groups[fields + HIT_COUNT];
        isDone &&= groups[fields + POSITION] === this.points.count;
      }
    }
  }

  private offer(queries: Points, collector: Collector, position: number, reduced: number): void {
    const { norm, points } = this;
    const row = this.order[position];
    const isExact = norm.order === this.kernelOrder;
    collector.offer(
      row,
      isExact ? reduced : reducedDistance(norm, queries, collector.query, points, row, collector.limit),
    );
  }

  private limitOf({ limit }: Collector): number {
    return addGap(this.kernelOrder, UNDERFLOW, reachOf(this.norm.order, limit));
  }

  private writeQuery({ width, values }: Points, { query }: Collector, into: Float64Array, start: number): void {
    const { norm, scale } = this;
    const { nominal, low, high } = norm;
    into.fill(0, start, start + this.query.length);
    if (this.isPlain) into[start + SLACK] = 2 * Math.sqrt(width);
    const coarse = new Uint16Array(into.buffer, into.byteOffset + 8 * (start + QUERY_HEAD + 3 * this.width));
    for (let axis = 0; axis < width; axis++) {
      const value = values[query * width + axis];
      const at = start + QUERY_HEAD + 3 * axis - 2 * (axis % 2);
      const isMissing = Number.isNaN(value);
      if (isMissing) into[start + SLACK] = 0;
      const isLabel = nominal[axis] === 1;
      // No label has the code -1.
      into[at] = isMissing ? (isLabel ? -1 : low[axis]) : value;
      into[at + 2] = isMissing ? high[axis] : value;
      into[at + 4] = isLabel ? 1 : Math.max(into[at + 2] - low[axis], high[axis] - into[at]);
      const lane = 4 * axis - 3 * (axis % 8);
      const slack = isLabel ? 0 : 1;
      coarse[lane] = isMissing ? slack : codeOf(norm, scale, axis, value) + slack;
      coarse[lane + 8] = Math.max(0, codeOf(norm, scale, axis, isLabel ? value : into[at + 2]) - slack);
      coarse[lane + 16] = isLabel ? 1 : Math.min(MAX_CODE, into[at + 4] * scale);
      coarse[lane + 24] = isLabel ? scale : 1;
    }
  }

  private load(): void {
    const { kernel, points, width, coarseWidth, kernelOrder } = this;
    if (kernel.owner === this.key) return;
    const coordinates = kernel.clear().array(Float64Array, points.count * width);
    // The kernel reads four points at a time.
    const coarse = kernel.array(Uint16Array, (points.count + 3) * coarseWidth).fill(0);
    this.copyPoints(coordinates, coarse);
    this.header = kernel.array(Uint32Array, 12).fill(0);
    const order = kernelOrder === Infinity ? 0 : kernelOrder;
    this.header.set([coordinates.byteOffset, 8 * width, points.count, order, coarse.byteOffset, 2 * coarseWidth]);
    new Float64Array(kernel.buffer, this.header.byteOffset)[SCALE] = this.scale;
    this.query = kernel.array(Float64Array, QUERY_HEAD + 3 * width + coarseWidth);
    kernel.owner = this.key;
  }

  private copyPoints(coordinates: Float64Array, coarse: Uint16Array): void {
    const { norm, scale, order, coarseWidth, width: padded } = this;
    const { width, values } = this.points;
    for (let position = 0; position < order.length; position++) {
      for (let axis = 0, from = order[position] * width; axis < width; axis++, from++) {
        if (Number.isNaN(values[from])) this.isPlain = false;
        coordinates[position * padded + axis] = values[from];
        coarse[position * coarseWidth + axis] = codeOf(norm, scale, axis, values[from]);
      }
      if (padded > width) coordinates[position * padded + width] = 0;
    }
  }

  /** Cuts each axis at the quantiles of a sample's distinct values, so that a few labels or numbers get a cell each. */
  private encode(): void {
    const { kernel, order, header } = this;
    const { count, width, values } = this.points;
    const pairs = Math.ceil(width / 2);
    const cells = kernel.array(Float64Array, pairs * CELLS * 6).fill(0);
    for (let axis = 0; axis < width; axis++) {
      const sample = new Float64Array(SAMPLED_POINTS).map((_, at) => values[order[at] * width + axis]).sort();
      const distinct = sample.filter((value, at) => !Number.isNaN(value) && value !== sample[at - 1]);
      const quantile = (share: number): number => distinct[Math.floor(share * distinct.length)] ?? 0;
      this.spread = Math.max(this.spread, this.norm.nominal[axis] === 1 ? 1 : quantile(0.75) - quantile(0.25));
      for (let cell = 0, at = (axis >> 1) * CELLS * 6 + (axis % 2); cell < CELLS; cell++, at += 6) {
        [cells[at], cells[at + 2], cells[at + 4]] = [quantile((cell + 0.99) / (CELLS - 1)), Infinity, -Infinity];
      }
    }
    header.set([pairs, cells.byteOffset, kernel.reserve(count * pairs)], PAIRS);
    for (let start = 0; start < count; start += ENCODED_AT_ONCE) {
      kernel.exports.encode(header.byteOffset, start, Math.min(count, start + ENCODED_AT_ONCE));
    }
  }
}
