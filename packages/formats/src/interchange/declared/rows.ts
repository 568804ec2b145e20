// For formats that declare their attributes and then list cells one by one.
import { codesByLabel, dateParser, ISO_PATTERN, parseNumber } from "@mlee/cells";
import { type Attribute, type Dataset, labelsOf, type Schema } from "@mlee/core-data";
import type { ReadContext } from "../../format.ts";
import { LineFault } from "../../problems.ts";
import { badValue, undeclaredLabel, wrongCount } from "../../scan/declared-cells.ts";
import { DenseRows } from "../../scan/dense-rows.ts";
import { holdsItems, type Item, type Rows } from "../../scan/rows.ts";
import { SparseRows } from "../../scan/sparse-rows.ts";

/** A cell as a file gives it: null if missing, and a nested table as its rows. */
export type RawCell = string | number | null | readonly RawRow[];

export interface RawRow {
  readonly cells: readonly RawCell[];
  /** For a sparse row, the position of each cell, from 0. */
  readonly columns?: readonly number[];
  readonly weight?: string | number;
}

export interface Located<Value> {
  readonly value: Value;
  readonly line: number;
}

type CellReader = (cell: Exclude<RawCell, null>) => number | Item;

function textOf(attribute: Attribute, cell: Exclude<RawCell, null>): string {
  if (typeof cell === "object") throw badValue(attribute, "a single value", "a list");
  return String(cell);
}

function cellReader(attribute: Attribute): CellReader {
  switch (attribute.type) {
    case "numeric":
      return (cell) => {
        const value = typeof cell === "number" ? cell : parseNumber(textOf(attribute, cell).trim());
        if (value === undefined) throw badValue(attribute, "a number", String(cell));
        return value;
      };
    case "date": {
      const parse = dateParser(attribute.format);
      return (cell) => {
        if (typeof cell === "number") return cell;
        const time = parse(textOf(attribute, cell).trim());
        if (Number.isNaN(time)) throw badValue(attribute, `a date as ${attribute.format ?? ISO_PATTERN}`, String(cell));
        return time;
      };
    }
    case "nominal": {
      const codes = codesByLabel(labelsOf(attribute));
      return (cell) => {
        const label = textOf(attribute, cell);
        const code = codes.get(label) ?? codes.get(label.trim());
        if (code === undefined) throw undeclaredLabel(attribute, label);
        return code;
      };
    }
    case "string":
      return (cell) => textOf(attribute, cell);
    case "relational": {
      const schema = { relation: attribute.name, attributes: attribute.attributes, target: undefined };
      const bag = new RowBuilder(schema, false);
      return (cell) => {
        if (typeof cell !== "object") throw badValue(attribute, "a list of rows", String(cell));
        return bag.tableOf(cell);
      };
    }
  }
}

function weightOf({ weight = 1 }: RawRow): number {
  const value = typeof weight === "number" ? weight : parseNumber(weight.trim());
  if (value !== undefined && value >= 0 && value < Infinity) return value;
  throw new LineFault(`expected a weight of at least 0, found ${weight}`);
}

/** Checks raw rows against a schema and gathers them. */
export class RowBuilder {
  readonly rows: Rows;
  private readonly readers: CellReader[];

  constructor(schema: Schema, isSparse: boolean) {
    this.rows = isSparse ? new SparseRows(schema) : new DenseRows(schema);
    this.readers = schema.attributes.map(cellReader);
  }

  /** Throws a LineFault for a bad row, which then leaves no trace. */
  add(row: RawRow): void {
    const { rows, readers } = this;
    const { cells, columns } = row;
    if (columns === undefined && cells.length !== readers.length) throw wrongCount(readers.length, cells.length);
    if (columns !== undefined) this.checkColumns(columns);
    rows.items.fill(null);
    for (let at = 0; at < cells.length; at++) {
      const column = columns === undefined ? at : columns[at];
      const cell = cells[at];
      const value = cell === null ? null : readers[column](cell);
      if (holdsItems(rows.schema.attributes[column])) rows.items[column] = value as Item;
      else rows.cells[rows.offset + column] = (value as number | null) ?? NaN;
    }
    if (columns === undefined) rows.addDense(weightOf(row));
    else rows.addSparse(Int32Array.from(columns), columns.length, weightOf(row));
  }

  tableOf(rows: readonly RawRow[]): Dataset {
    try {
      for (const row of rows) this.add(row);
    } catch (fault) {
      this.rows.take();
      throw fault;
    }
    return this.rows.take();
  }

  private checkColumns(columns: readonly number[]): void {
    const width = this.readers.length;
    if (!columns.every((column) => Number.isInteger(column) && column >= 0 && column < width)) {
      throw new LineFault(`every value of a sparse row needs the index of one of the ${width} attributes`);
    }
    if (new Set(columns).size < columns.length) throw new LineFault("a sparse row lists an attribute twice");
  }
}

export interface RowSource<Value> {
  readonly file: string;
  readonly schema: Schema;
  readonly chunks: AsyncIterable<readonly Located<Value>[]>;
  /** May throw a LineFault. */
  rowOf(value: Value, index: number): RawRow;
}

/** At least one batch. Bad rows are reported and left out. The first row decides whether the table is sparse. */
export async function* declaredBatches<Value>(
  { file, schema, chunks, rowOf }: RowSource<Value>,
  size: number,
  { problems, maxRows }: ReadContext,
): AsyncGenerator<Dataset> {
  let builder: RowBuilder | undefined;
  let isFirst = true;
  problems.rowsSeen = 0;
  for await (const chunk of chunks) {
    for (const { value, line } of chunk) {
      if (problems.rowsSeen >= maxRows) break;
      try {
        const row = rowOf(value, problems.rowsSeen++);
        builder ??= new RowBuilder(schema, row.columns !== undefined);
        builder.add(row);
      } catch (fault) {
        if (!(fault instanceof LineFault)) throw fault;
        // A file may well be one long line.
        problems.report(file, line, `row ${problems.rowsSeen}: ${fault.message}`);
      }
      if (builder?.rows.count !== size) continue;
      isFirst = false;
      yield builder.rows.take();
    }
    if (problems.rowsSeen >= maxRows) break;
  }
  builder ??= new RowBuilder(schema, false);
  if (isFirst || builder.rows.count > 0) yield builder.rows.take();
}
