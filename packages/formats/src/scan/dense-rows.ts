import { type Column, MISSING_CODE, type Schema } from "@mlee/core-data";
import { resized } from "@mlee/core-data/math";
import { holdsItems, Rows } from "./rows.ts";

const STAGED_CELLS = 1 << 14;
/** Long columns go straight into memory that threads can share, so that an experiment need not hold a second copy. */
const MIN_SHARED_ROWS = 1 << 18;

/** A longer copy. */
function resizedAndShared(list: Float64Array | Int32Array, length: number): Float64Array | Int32Array {
  const buffer = new SharedArrayBuffer(length * list.BYTES_PER_ELEMENT);
  const copy = list instanceof Float64Array ? new Float64Array(buffer) : new Int32Array(buffer);
  copy.set(list);
  return copy;
}

function copyNumbers(
  cells: Float64Array,
  column: number,
  width: number,
  to: Float64Array,
  from: number,
  end: number,
): void {
  for (let row = from, at = column; row < end; row++, at += width) to[row] = cells[at];
}

function copyCodes(
  cells: Float64Array,
  column: number,
  width: number,
  to: Int32Array,
  from: number,
  end: number,
): void {
  for (let row = from, at = column; row < end; row++, at += width) to[row] = cells[at] >= 0 ? cells[at] : MISSING_CODE;
}

/** Rows are staged side by side in a block that fits the cache, and moved to their columns a block at a time. */
export class DenseRows extends Rows {
  private readonly width: number;
  private columns: (Float64Array | Int32Array | undefined)[];
  private capacity = 0;
  private stored = 0;
  private expected = 0;

  constructor(schema: Schema) {
    const width = schema.attributes.length;
    super(schema, width * Math.max(1, Math.floor(STAGED_CELLS / Math.max(1, width))));
    this.width = width;
    this.columns = this.emptyColumns();
  }

  addDense(weight: number): void {
    this.endRow(weight);
    this.offset += this.width;
    if (this.offset === this.cells.length) this.store(2 * this.count);
  }

  addSparse(columns: Int32Array, count: number, weight: number): void {
    let start = 0;
    for (const column of columns.subarray(0, count).sort()) {
      this.cells.fill(0, this.offset + start, this.offset + column);
      start = column + 1;
    }
    this.cells.fill(0, this.offset + start, this.offset + this.width);
    this.addDense(weight);
  }

  override expect(rows: number): void {
    this.expected = rows;
  }

  /** Adds rows without staging them: the caller writes their cells at the end of the columns. */
  extend(rows: number): (Float64Array | Int32Array | undefined)[] {
    this.count += rows;
    this.stored = this.count;
    if (this.count > this.capacity) this.store(2 * this.count);
    return this.columns;
  }

  /** The cells of each column so far, to be used before the next row is added. */
  peek(): (Float64Array | Int32Array | undefined)[] {
    this.store(2 * this.count);
    return this.columns.map((values) => values?.subarray(0, this.count));
  }

  protected takeColumns(): (Column | undefined)[] {
    this.store(this.count);
    const isSnug = this.capacity <= 1.25 * this.count;
    const taken = this.columns.map((stored): Column | undefined => {
      if (stored === undefined) return undefined;
      const values = isSnug ? stored.subarray(0, this.count) : resized(stored, this.count);
      return values instanceof Float64Array ? { kind: "numbers", values } : { kind: "codes", values };
    });
    this.columns = this.emptyColumns();
    this.capacity = 0;
    this.stored = 0;
    return taken;
  }

  private emptyColumns(): (Float64Array | Int32Array | undefined)[] {
    return this.schema.attributes.map((attribute) => {
      if (holdsItems(attribute)) return undefined;
      return attribute.type === "nominal" ? new Int32Array(0) : new Float64Array(0);
    });
  }

  /** Moves the staged rows to the columns, which grow to the expected length, or else to `capacity`. */
  private store(capacity: number): void {
    const { cells, width, stored, count } = this;
    if (count > this.capacity) {
      const isForeseen = this.expected >= count;
      this.capacity = isForeseen ? this.expected : capacity;
      const resize = isForeseen && this.capacity >= MIN_SHARED_ROWS ? resizedAndShared : resized;
      this.columns = this.columns.map((values) => values && resize(values, this.capacity));
    }
    for (let column = 0; column < width; column++) {
      const values = this.columns[column];
      if (values instanceof Float64Array) copyNumbers(cells, column, width, values, stored, count);
      else if (values !== undefined) copyCodes(cells, column, width, values, stored, count);
    }
    this.stored = count;
    this.offset = 0;
  }
}
