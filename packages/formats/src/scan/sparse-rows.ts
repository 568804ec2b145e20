import type { Column, Schema } from "@mlee/core-data";
import { Entries } from "./entries.ts";
import { holdsItems, Rows } from "./rows.ts";

/** Keeps only the cells that are not 0. */
export class SparseRows extends Rows {
  private readonly entries = new Entries();

  constructor(schema: Schema) {
    super(schema, schema.attributes.length);
  }

  addDense(weight: number): void {
    for (let column = 0; column < this.cells.length; column++) this.entries.add(this.count, column, this.cells[column]);
    this.endRow(weight);
  }

  addSparse(columns: Int32Array, count: number, weight: number): void {
    for (let entry = 0; entry < count; entry++)
      this.entries.add(this.count, columns[entry], this.cells[columns[entry]]);
    this.endRow(weight);
  }

  protected takeColumns(): (Column | undefined)[] {
    const { attributes } = this.schema;
    const columns = this.entries.take(attributes.length, this.count);
    return columns.map((column, index) => (holdsItems(attributes[index]) ? undefined : column));
  }
}
