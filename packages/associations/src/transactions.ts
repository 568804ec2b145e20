import { type Dataset, MleeError, selectRows } from "@mlee/core-data";
import { type Item, itemName, type LabelRows, labelRowsOf } from "./items.ts";

/** Spelling out the cells that a sparse table leaves out takes up to 4 bytes each. */
const MAX_UNSTORED_CELLS = 100_000_000;

/** The items of each row: row `r` has those from `starts[r]` up to `starts[r + 1]`, ascending. */
export interface Baskets {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

function complement(rows: Int32Array, rowCount: number): Int32Array {
  const others = new Int32Array(rowCount - rows.length);
  for (let row = 0, skipped = 0; row < rowCount; row++) {
    if (skipped < rows.length && rows[skipped] === row) skipped++;
    else others[row - skipped] = row;
  }
  return others;
}

/** A table as the rows in which each item occurs. Miners know an item by its position in `items`. */
export class Transactions {
  readonly rowCount: number;
  readonly items: readonly Item[];
  readonly counts: Int32Array;
  readonly data: Dataset;
  readonly #labelRows: Map<number, LabelRows>;
  readonly #bits = new Map<number, Int32Array>();
  readonly #names: string[] = [];

  constructor(data: Dataset, items: readonly Item[], labelRows = new Map<number, LabelRows>()) {
    this.data = data;
    this.rowCount = data.rowCount;
    this.items = items;
    this.#labelRows = labelRows;
    this.counts = Int32Array.from(items, ({ attribute, code }, item) => {
      const absent = this.#absentRows(item);
      return absent === undefined ? this.#rowsByLabel(attribute).rows[code].length : data.rowCount - absent.length;
    });
  }

  withItems(items: readonly Item[]): Transactions {
    return new Transactions(this.data, items, this.#labelRows);
  }

  withRows(rows: Int32Array): Transactions {
    return new Transactions(selectRows(this.data, rows), this.items);
  }

  /** The rows that have `classItem`, in which no item of its attribute counts. */
  withClass(classItem: number): Transactions {
    const within = this.withRows(this.rowsOf(classItem));
    within.counts[classItem] = 0;
    return within;
  }

  nameOf(item: number): string {
    this.#names[item] ??= itemName(this.data, this.items[item]);
    return this.#names[item];
  }

  /** Ascending. */
  rowsOf(item: number): Int32Array {
    const { attribute, code } = this.items[item];
    const absent = this.#absentRows(item);
    return absent === undefined ? this.#rowsByLabel(attribute).rows[code] : complement(absent, this.rowCount);
  }

  /** A bit per row. */
  bitsOf(item: number): Int32Array {
    let bits = this.#bits.get(item);
    if (bits === undefined) {
      const rows = this.rowsOf(item);
      bits = new Int32Array(Math.ceil(this.rowCount / 32));
      for (let at = 0; at < rows.length; at++) bits[rows[at] >>> 5] |= 1 << (rows[at] & 31);
      this.#bits.set(item, bits);
    }
    return bits;
  }

  /** Ascending. */
  frequentItems(minCount: number): Int32Array {
    const frequent = this.counts.map((_, item) => item).filter((item) => this.counts[item] >= minCount);
    if (this.occurrences(frequent.filter((item) => this.#absentRows(item) !== undefined)) > MAX_UNSTORED_CELLS) {
      const problem = `the table is sparse, and its zeros would be more than ${MAX_UNSTORED_CELLS} items`;
      throw new MleeError("usage", `${problem}; use "apriori zeroIsMissing=true" or "fpgrowth positive=2"`);
    }
    return frequent;
  }

  occurrences(items: Int32Array): number {
    return items.reduce((sum, item) => sum + this.counts[item], 0);
  }

  /** The rows, cut down to the `chosen` items, each given by its position there. */
  baskets(chosen: Int32Array): Baskets {
    const lists = Array.from(chosen, (item) => this.rowsOf(item));
    const starts = new Int32Array(this.rowCount + 1);
    for (const rows of lists) for (let at = 0; at < rows.length; at++) starts[rows[at] + 1]++;
    for (let row = 0; row < this.rowCount; row++) starts[row + 1] += starts[row];
    const items = new Int32Array(starts[this.rowCount]);
    const next = starts.slice();
    for (const [position, rows] of lists.entries()) {
      for (let at = 0; at < rows.length; at++) items[next[rows[at]]++] = position;
    }
    return { starts, items };
  }

  #rowsByLabel(attribute: number): LabelRows {
    const grouped = this.#labelRows.get(attribute) ?? labelRowsOf(this.data, attribute);
    this.#labelRows.set(attribute, grouped);
    return grouped;
  }

  /** For the label that a sparse column does not store: the rows without it. */
  #absentRows(item: number): Int32Array | undefined {
    const { attribute, code } = this.items[item];
    return code === 0 ? this.#rowsByLabel(attribute).notFirst : undefined;
  }
}
