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

type CellListener = (cell: string | number, position: number, line: number) => void;

function eachCell({ value, positions, line }: LooseRow, onCell: CellListener): void {
  for (let at = 0; at < value.length; at++) {
    const cell = value[at];
    if (cell !== null && cell !== undefined) onCell(cell, positions?.[at] ?? at, line);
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

/** A column with neither a name nor a value is left out. */
function keptColumns(table: LooseTable, hasValue: readonly boolean[], file: string, context: ReadContext): Kept {
  const header = table.header();
  const width = Math.max(hasValue.length, header?.length ?? 0);
  const all = table.order?.() ?? Array.from({ length: width }, (_, position) => position);
  const positions = all.filter((position) => hasValue[position] || header?.[position]);
  if (positions.length === 0) throw new MleeError("input", "expected a table, found no cells", { file });
  const given = header && positions.map((position) => header[position] ?? "");
  const names = columnNames({ header: given, width: positions.length }, context);
  return {
    positions,
    rules: withRowNames(columnRules(names, context.options), table.rowNames?.() ?? [], context),
    copied: verbatimColumns(names, context.options).map((at) => ({ position: positions[at], name: names[at] })),
  };
}

/** `read` takes one pass. The structure and batches take up to three, so as not to keep the rows. */
export function inferredReader(table: LooseTable, input: Input, context: ReadContext): TableReader {
  const { options, problems, maxRows } = context;
  let surveyed: Promise<Plan> | undefined;
  const plan = (): Promise<Plan> => (surveyed ??= retried(survey));
  /** Asked only after a pass. */
  const inferenceOf = (): Inference => ({ ...context, file: input.name, hasHeader: table.header() !== undefined });

  function retried<Result>(work: () => Promise<Result>): Promise<Result> {
    return work().catch((error) => {
      if (error !== READ_AGAIN) throw error;
      problems.found.length = 0;
      return work();
    });
  }

  async function* chunks(pass: PassOptions): LooseChunks {
    const keepsSpelling = pass.last && options.verbatim !== undefined;
    problems.rowsSeen = 0;
    for await (const chunk of table.rows({ ...pass, keepsSpelling })) {
      const wanted = chunk.slice(0, maxRows - problems.rowsSeen);
      problems.rowsSeen += wanted.length;
      yield wanted;
      if (problems.rowsSeen >= maxRows) break;
    }
    problems.throwIfAny();
  }

  function schemaOf(typed: readonly Attribute[], { copied }: Kept, reading: TableReading): Schema {
    const attributes = [...typed, ...copied.map(({ name }) => verbatimAttribute({ name }))];
    return { relation: input.stem, attributes, target: undefined, reading };
  }

  async function read(): Promise<Dataset> {
    const block = new Block();
    for await (const chunk of chunks({ last: true })) for (const row of chunk) block.add(row);
    const hasValue = block.columns.map((listed = NO_CELLS) => listed.cells.some(isFilled));
    const kept = keptColumns(table, hasValue, input.name, context);
    const cells = kept.positions.map((position) => block.at(position).cells);
    const rows = kept.positions.map((position) => block.at(position).rows);
    const lineOf = (column: number, cell: number): number => block.lines[rows[column][cell]];
    const { attributes, columns, reading } = readLoose(cells, kept.rules, inferenceOf(), lineOf);
    return datasetOf(block, columns, kept, schemaOf(attributes, kept, reading));
  }

  async function visitCells(onCell: CellListener): Promise<void> {
    for await (const chunk of chunks({})) for (const row of chunk) eachCell(row, onCell);
  }

  async function survey(): Promise<Plan> {
    const hasValue: boolean[] = [];
    const hasText: boolean[] = [];
    const sizes: ReturnType<typeof sizesOf>[] = [];
    await visitCells((cell, position) => {
      hasValue[position] ||= isFilled(cell);
      if (typeof cell === "string") hasText[position] = true;
      else sizes[position] = sizesOf([cell], sizes[position]);
    });
    const kept = keptColumns(table, hasValue, input.name, context);
    const inference = inferenceOf();
    const columns = kept.rules.map((rule, at) => {
      const tally = tallyFor(options);
      const isPlain = !hasText[kept.positions[at]] && takesNumbers(rule, options);
      if (isPlain) tally.sizes = sizes[kept.positions[at]];
      return { rule, tally, isPlain };
    });
    if (columns.some(({ isPlain }) => !isPlain)) {
      const byPosition = new Map(columns.map((column, at) => [kept.positions[at], column]));
      await visitCells((cell, position, line) => {
        const column = byPosition.get(position);
        if (column === undefined || column.isPlain) return;
        countCell(column.tally, cell, line);
        boundTally(column.tally, column.rule, inference);
      });
    }
    const { readings, record } = settleColumns(columns, inference);
    problems.throwIfAny();
    const attributes = readings.map(({ attribute }) => attribute);
    return { kept, readings, schema: schemaOf(attributes, kept, record) };
  }

  async function* batches(size: number): AsyncIterable<Dataset> {
    const { kept, readings, schema } = await plan();
    const typed = (block: Block): Dataset => {
      const columns = readings.map((reading, at) => looseColumn(block.at(kept.positions[at]).cells, reading, options));
      return datasetOf(block, columns, kept, schema);
    };
    let block = new Block();
    for await (const chunk of chunks({ last: true })) {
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

  return { read: () => retried(read), structure: async () => (await plan()).schema, batches };
}
