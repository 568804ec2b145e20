import type { Attribute, Column, Dataset, Schema } from "@mlee/core-data";
import { assemble } from "./assembly.ts";

export type Item = string | Dataset | null;

export function holdsItems(attribute: Attribute): boolean {
  return attribute.type === "string" || attribute.type === "relational";
}

/**
 * Gathers rows into columns. A scanner fills in the current row and then adds it, so a bad row leaves no trace.
 * Numbers and codes go to `cells[offset + column]`, with NaN for missing; texts and nested tables to `items[column]`.
 */
export abstract class Rows {
  readonly schema: Schema;
  readonly cells: Float64Array;
  readonly items: Item[];
  offset = 0;
  count = 0;
  private readonly itemColumns: number[];
  private itemLists = new Map<number, Item[]>();
  private weights: number[] | undefined;

  constructor(schema: Schema, cellCount: number) {
    this.schema = schema;
    this.cells = new Float64Array(cellCount);
    this.itemColumns = [...schema.attributes.keys()].filter((column) => holdsItems(schema.attributes[column]));
    this.items = new Array(this.itemColumns.length === 0 ? 0 : schema.attributes.length).fill(null);
  }

  /** Adds the current row, all of whose cells are filled in. */
  abstract addDense(weight: number): void;

  /** Adds the current row, of which only the first `count` of `columns` are filled in. The rest is 0. */
  abstract addSparse(columns: Int32Array, count: number, weight: number): void;

  /** Says how many rows are likely to come in all. */
  expect(_rows: number): void {}

  /** The rows added since the last call. */
  take(): Dataset {
    const columns = this.takeColumns().map((column, index) => column ?? this.itemColumn(index));
    const weights = this.weights && Float64Array.from(this.weights);
    const rowCount = this.count;
    this.count = 0;
    this.weights = undefined;
    this.itemLists = new Map();
    return assemble(this.schema, columns, rowCount, weights);
  }

  /** Nothing for the columns that hold items. */
  protected abstract takeColumns(): (Column | undefined)[];

  protected endRow(weight: number): void {
    for (let index = 0; index < this.itemColumns.length; index++) {
      const column = this.itemColumns[index];
      if (this.count === 0) this.itemLists.set(column, []);
      this.itemLists.get(column)?.push(this.items[column]);
      this.items[column] = null;
    }
    if (weight !== 1) this.weights ??= new Array(this.count).fill(1);
    this.weights?.push(weight);
    this.count++;
  }

  private itemColumn(column: number): Column {
    const kind = this.schema.attributes[column].type === "string" ? "texts" : "bags";
    return { kind, values: this.itemLists.get(column) ?? [] } as Column;
  }
}
