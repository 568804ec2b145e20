// For formats whose cells come apart by themselves but have no declared types. The rules are those of CSV.
import {
  boundTally,
  type ColumnRule,
  columnRules,
  countCell,
  type Inference,
  type LooseCell,
  looseColumn,
  type Reading,
  readLoose,
  settleColumns,
  sizesOf,
  takesNumbers,
  tallyFor,
  verbatimAttribute,
  verbatimColumns,
} from "@mlee/cells";
import {
  type Attribute,
  type Column,
  columnWithGaps,
  type Dataset,
  MleeError,
  type Schema,
  type TableReading,
} from "@mlee/core-data";
import type { Input, PassOptions, ReadContext, TableReader } from "../../format.ts";
import { columnNames } from "../../layout/heading.ts";
import { withRowNames } from "../../layout/row-names.ts";
import { assemble } from "../../scan/assembly.ts";
import type { Located } from "../declared/rows.ts";

export type { LooseCell };
/** It may be shorter than the table is wide. */
export interface LooseRow extends Located<readonly LooseCell[]> {
  /** The position of each cell, for a row that lists only some. */
  readonly positions?: readonly number[];
  /** The cells with their numbers as they were typed, as 1.10 is. */
  readonly spelt?: readonly LooseCell[];
}
export type LooseChunks = AsyncIterable<readonly LooseRow[]>;

/** Thrown by a first pass which finds that rows it has given out were no data. */
export const READ_AGAIN = Symbol("read again");

export interface LooseTable {
  /** A pass over the rows of data. */
  rows(pass: PassOptions): LooseChunks;
  /** The names of the columns, if they have any. Asked only after a pass. */
  header(): readonly string[] | undefined;
  /** The names of the columns that name the rows. Asked only after a pass. */
  rowNames?(): readonly string[];
  /** The positions in a row, in the order that the columns are to have. Asked only after a pass. */
  order?(): readonly number[];
}

/** The columns that are read. `positions` and `copied` are places in a loose row. */
interface Kept {
  readonly positions: readonly number[];
  readonly rules: readonly ColumnRule[];
  readonly copied: readonly { readonly position: number; readonly name: string }[];
}

interface Plan {
  readonly kept: Kept;
  readonly readings: readonly Reading[];
  readonly schema: Schema;
}

/** The cells that one column has, so that time and memory do not grow with its gaps. */
interface Listed {
  readonly cells: LooseCell[];
  readonly rows: number[];
  /** The same cells as they were typed, if the rows tell. */
  readonly spelt: LooseCell[];
}

const NO_CELLS: Listed = { cells: [], rows: [], spelt: [] };

function eachCell({ value, positions }: LooseRow, onCell: (cell: string | number, position: number) => void): void {
  for (let at = 0; at < value.length; at++) {
    const cell = value[at];
    if (cell !== null && cell !== undefined) onCell(cell, positions?.[at] ?? at);
  }
}

/** Turns rows into columns. */
class Block {
  /** By position in a loose row. */
  readonly columns: (Listed | undefined)[] = [];
  readonly lines: number[] = [];

  at(position: number): Listed {
    return this.columns[position] ?? NO_CELLS;
  }

  add(row: LooseRow): void {
    eachCell(row, (cell, position) => {
      while (this.columns.length <= position) this.columns.push(undefined);
      this.columns[position] ??= { cells: [], rows: [], spelt: [] };
      this.columns[position].cells.push(cell);
      this.columns[position].rows.push(this.lines.length);
    });
    if (row.spelt) eachCell({ ...row, value: row.spelt }, (cell, position) => this.at(position).spelt.push(cell));
    this.lines.push(row.line);
  }
}

function isFilled(cell: LooseCell): boolean {
  return typeof cell === "string" ? cell.trim() !== "" : typeof cell === "number";
}

/** The table of a block's typed cells, with its gaps put back and its verbatim columns copied. */
function datasetOf(block: Block, typed: readonly Column[], { positions, copied }: Kept, schema: Schema): Dataset {
  const copies = copied.map(({ position }): Column => {
    const { cells, spelt } = block.at(position);
    return { kind: "texts", values: cells.map((cell, at) => String(spelt[at] ?? cell) || null) };
  });
  const places = [...positions, ...copied.map(({ position }) => position)];
  const { length } = block.lines;
  const columns = [...typed, ...copies].map((column, at) => columnWithGaps(column, block.at(places[at]).rows, length));
  return assemble(schema, columns, length);
}

/** `read` takes one pass. The structure and batches take up to three, so as not to keep the rows. */
export class InferredReader implements TableReader {
  private readonly table: LooseTable;
  private readonly input: Input;
  private readonly context: ReadContext;
  private plan: Promise<Plan> | undefined;

  constructor(table: LooseTable, input: Input, context: ReadContext) {
    this.table = table;
    this.input = input;
    this.context = context;
  }

  read(): Promise<Dataset> {
    return this.retried(() => this.readOnce());
  }

  private retried<Result>(work: () => Promise<Result>): Promise<Result> {
    return work().catch((error) => {
      if (error !== READ_AGAIN) throw error;
      this.context.problems.found.length = 0;
      return work();
    });
  }

  private async readOnce(): Promise<Dataset> {
    const block = new Block();
    await this.visit({ last: true }, (row) => block.add(row));
    const kept = this.keptColumns(block.columns.map((listed = NO_CELLS) => listed.cells.some(isFilled)));
    const listed = kept.positions.map((position) => block.at(position));
    const lineOf = (column: number, cell: number): number => block.lines[listed[column].rows[cell]];
    const { attributes, columns, reading } = readLoose(
      listed.map(({ cells }) => cells),
      kept.rules,
      this.inference(),
      lineOf,
    );
    return datasetOf(block, columns, kept, this.schemaOf(attributes, kept, reading));
  }

  async structure(): Promise<Schema> {
    this.plan ??= this.retried(() => this.survey());
    return (await this.plan).schema;
  }

  async *batches(size: number): AsyncIterable<Dataset> {
    this.plan ??= this.retried(() => this.survey());
    const { kept, readings, schema } = await this.plan;
    const typed = (block: Block): Dataset => {
      const columns = readings.map((reading, at) =>
        looseColumn(block.at(kept.positions[at]).cells, reading, this.context.options),
      );
      return datasetOf(block, columns, kept, schema);
    };
    let block = new Block();
    for await (const chunk of this.chunks({ last: true })) {
      for (const row of chunk) {
        if (block.lines.length === size) {
          yield typed(block);
          block = new Block();
        }
        block.add(row);
      }
    }
    yield typed(block);
  }

  private async *chunks(pass: PassOptions): LooseChunks {
    const { problems, maxRows, options } = this.context;
    const keepsSpelling = pass.last && options.verbatim !== undefined;
    problems.rowsSeen = 0;
    for await (const chunk of this.table.rows({ ...pass, keepsSpelling })) {
      const wanted = chunk.slice(0, maxRows - problems.rowsSeen);
      problems.rowsSeen += wanted.length;
      yield wanted;
      if (problems.rowsSeen >= maxRows) break;
    }
    problems.throwIfAny();
  }

  private async visit(pass: PassOptions, onRow: (row: LooseRow) => void): Promise<void> {
    for await (const chunk of this.chunks(pass)) for (const row of chunk) onRow(row);
  }

  /** A column with neither a name nor a value is left out. */
  private keptColumns(hasValue: readonly boolean[]): Kept {
    const header = this.table.header();
    const width = Math.max(hasValue.length, header?.length ?? 0);
    const all = this.table.order?.() ?? Array.from({ length: width }, (_, position) => position);
    const positions = all.filter((position) => hasValue[position] || header?.[position]);
    if (positions.length === 0)
      throw new MleeError("input", "expected a table, found no cells", { file: this.input.name });
    const given = header && positions.map((position) => header[position] ?? "");
    const names = columnNames({ header: given, width: positions.length }, this.context);
    const { options } = this.context;
    return {
      positions,
      rules: withRowNames(columnRules(names, options), this.table.rowNames?.() ?? [], this.context),
      copied: verbatimColumns(names, options).map((at) => ({ position: positions[at], name: names[at] })),
    };
  }

  /** Asked only after a pass. */
  private inference(): Inference {
    return { ...this.context, file: this.input.name, hasHeader: this.table.header() !== undefined };
  }

  private schemaOf(typed: readonly Attribute[], { copied }: Kept, reading: TableReading): Schema {
    const attributes = [...typed, ...copied.map(({ name }) => verbatimAttribute({ name }))];
    return { relation: this.input.stem, attributes, target: undefined, reading };
  }

  private async survey(): Promise<Plan> {
    const { options, problems } = this.context;
    const hasValue: boolean[] = [];
    const hasText: boolean[] = [];
    const sizes: ReturnType<typeof sizesOf>[] = [];
    await this.visit({}, (row) =>
      eachCell(row, (cell, position) => {
        hasValue[position] ||= isFilled(cell);
        if (typeof cell === "string") hasText[position] = true;
        else sizes[position] = sizesOf([cell], sizes[position]);
      }),
    );
    const kept = this.keptColumns(hasValue);
    const inference = this.inference();
    const columns = kept.rules.map((rule, at) => {
      const tally = tallyFor(options);
      const isPlain = !hasText[kept.positions[at]] && takesNumbers(rule, options);
      if (isPlain) tally.sizes = sizes[kept.positions[at]];
      return { rule, tally, isPlain };
    });
    if (columns.some(({ isPlain }) => !isPlain)) {
      const byPosition = new Map(columns.map((column, at) => [kept.positions[at], column]));
      await this.visit({}, (row) =>
        eachCell(row, (cell, position) => {
          const column = byPosition.get(position);
          if (column === undefined || column.isPlain) return;
          countCell(column.tally, cell, row.line);
          boundTally(column.tally, column.rule, inference);
        }),
      );
    }
    const { readings, record } = settleColumns(columns, inference);
    problems.throwIfAny();
    return {
      kept,
      readings,
      schema: this.schemaOf(
        readings.map(({ attribute }) => attribute),
        kept,
        record,
      ),
    };
  }
}
