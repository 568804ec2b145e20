// For formats whose cells come apart by themselves but have no declared types. The rules are those of CSV.
import {
  allowsNumbers,
  boundTally,
  type ColumnRule,
  columnOfCodes,
  columnRules,
  type Inference,
  inferReading,
  type Reading,
  Tally,
} from "@mlee/cells";
import {
  type Attribute,
  type Column,
  columnWithGaps,
  createDataset,
  type Dataset,
  MISSING_CODE,
  MleeError,
  type Schema,
} from "@mlee/core-data";
import type { Input, PassOptions, ReadContext, TableReader } from "../../format.ts";
import { columnNames } from "../../layout/heading.ts";
import { withRowNames } from "../../layout/row-names.ts";
import type { Located } from "../declared/rows.ts";

/** Dates are given as ISO text. null and undefined are missing. */
export type LooseCell = string | number | null | undefined;
/** It may be shorter than the table is wide. */
export interface LooseRow extends Located<readonly LooseCell[]> {
  /** The position of each cell, for a row that lists only some. */
  readonly positions?: readonly number[];
}
export type LooseChunks = AsyncIterable<readonly LooseRow[]>;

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

interface PlannedColumn {
  /** In a loose row. */
  readonly position: number;
  readonly reading: Reading;
}

/** The cells that one column has, so that time and memory do not grow with its gaps. */
interface Listed {
  readonly cells: LooseCell[];
  readonly rows: number[];
}

const NO_CELLS: Listed = { cells: [], rows: [] };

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

  add(row: LooseRow): void {
    eachCell(row, (cell, position) => {
      while (this.columns.length <= position) this.columns.push(undefined);
      this.columns[position] ??= { cells: [], rows: [] };
      this.columns[position].cells.push(cell);
      this.columns[position].rows.push(this.lines.length);
    });
    this.lines.push(row.line);
  }
}

function isFilled(cell: LooseCell): boolean {
  return typeof cell === "string" ? cell.trim() !== "" : typeof cell === "number";
}

function plainColumn(cells: readonly LooseCell[]): Column {
  return { kind: "numbers", values: Float64Array.from(cells as readonly number[]) };
}

/** A cell that is a number is one whatever the texts beside it suggest. */
function mixedColumn(cells: readonly LooseCell[], codes: Int32Array, { texts }: Tally, reading: Reading): Column {
  const column = columnOfCodes(codes, texts, reading);
  if (column.kind !== "numbers" || reading.attribute.type !== "numeric") return column;
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (typeof cell === "number" && codes[row] !== MISSING_CODE) column.values[row] = cell;
  }
  return column;
}

/** `read` takes one pass. The structure and batches take up to three, so as not to keep the rows. */
export class InferredReader implements TableReader {
  private readonly table: LooseTable;
  private readonly input: Input;
  private readonly context: ReadContext;
  private readonly inference: Inference;
  private plan: Promise<PlannedColumn[]> | undefined;

  constructor(table: LooseTable, input: Input, context: ReadContext) {
    this.table = table;
    this.input = input;
    this.context = context;
    this.inference = { ...context, file: input.name, decimal: context.options.decimal ?? ".", dayOrder: "month first" };
  }

  async read(): Promise<Dataset> {
    const block = new Block();
    await this.visit({ last: true }, (row) => block.add(row));
    const { positions, names } = this.keptColumns(
      block.columns.map((listed = NO_CELLS) => listed.cells.some(isFilled)),
    );
    const inferred = this.rulesFor(names).map((rule, at) => {
      const listed = block.columns[positions[at]] ?? NO_CELLS;
      const { attribute, column } = this.inferColumn(listed, block.lines, rule);
      return { attribute, column: columnWithGaps(column, listed.rows, block.lines.length) };
    });
    return createDataset({
      relation: this.input.stem,
      attributes: inferred.map(({ attribute }) => attribute),
      columns: inferred.map(({ column }) => column),
    });
  }

  async structure(): Promise<Schema> {
    this.plan ??= this.survey();
    const attributes = (await this.plan).map(({ reading }) => reading.attribute);
    return { relation: this.input.stem, attributes, target: undefined };
  }

  async *batches(size: number): AsyncIterable<Dataset> {
    const schema = await this.structure();
    const plan = (await this.plan) ?? [];
    const typed = ({ columns, lines }: Block): Dataset => {
      const typedColumns = plan.map(({ position, reading }) => {
        const listed = columns[position] ?? NO_CELLS;
        return columnWithGaps(this.typedColumn(listed.cells, reading), listed.rows, lines.length);
      });
      return createDataset({ ...schema, columns: typedColumns });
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
    const { problems, maxRows } = this.context;
    problems.rowsSeen = 0;
    for await (const chunk of this.table.rows(pass)) {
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
  private keptColumns(hasValue: readonly boolean[]): { positions: number[]; names: string[] } {
    const header = this.table.header();
    const width = Math.max(hasValue.length, header?.length ?? 0);
    const all = this.table.order?.() ?? Array.from({ length: width }, (_, position) => position);
    const positions = all.filter((position) => hasValue[position] || header?.[position]);
    if (positions.length === 0)
      throw new MleeError("input", "expected a table, found no cells", { file: this.input.name });
    const given = header && positions.map((position) => header[position] ?? "");
    return { positions, names: columnNames({ header: given, width: positions.length }, this.context) };
  }

  private rulesFor(names: readonly string[]): ColumnRule[] {
    return withRowNames(columnRules(names, this.context.options), this.table.rowNames?.() ?? [], this.context);
  }

  private newTally(): Tally {
    return new Tally(this.context.options.missing ?? ["?"]);
  }

  private codeOf(tally: Tally, cell: LooseCell, line: number): number {
    const text = typeof cell === "number" ? String(cell).replace(".", this.inference.decimal) : (cell ?? "").trim();
    return tally.codeOf(text, line);
  }

  /** Whether a column without texts is numeric as it stands. */
  private takesNumbers(rule: ColumnRule): boolean {
    const { missing, dateFormat } = this.context.options;
    return allowsNumbers(rule) && (missing ?? dateFormat) === undefined;
  }

  private inferColumn(
    { cells, rows }: Listed,
    lines: readonly number[],
    rule: ColumnRule,
  ): { attribute: Attribute; column: Column } {
    if (this.takesNumbers(rule) && cells.every((cell) => typeof cell !== "string")) {
      return { attribute: { name: rule.name, type: "numeric" }, column: plainColumn(cells) };
    }
    const tally = this.newTally();
    const codes = Int32Array.from(cells, (cell, at) => this.codeOf(tally, cell, lines[rows[at]]));
    for (const code of codes) if (code !== MISSING_CODE) tally.counts[code]++;
    const reading = inferReading(tally, rule, this.inference);
    return { attribute: reading.attribute, column: mixedColumn(cells, codes, tally, reading) };
  }

  private async survey(): Promise<PlannedColumn[]> {
    const hasValue: boolean[] = [];
    const hasText: boolean[] = [];
    await this.visit({}, (row) =>
      eachCell(row, (cell, position) => {
        hasValue[position] ||= isFilled(cell);
        hasText[position] ||= typeof cell === "string";
      }),
    );
    const { positions, names } = this.keptColumns(hasValue);
    const columns = this.rulesFor(names).map((rule, column) => {
      const position = positions[column];
      const isPlain = !hasText[position] && this.takesNumbers(rule);
      return { position, rule, tally: isPlain ? undefined : this.newTally() };
    });
    if (columns.some(({ tally }) => tally !== undefined)) {
      const byPosition = new Map(columns.map((column) => [column.position, column]));
      await this.visit({}, (row) =>
        eachCell(row, (cell, position) => {
          const column = byPosition.get(position);
          if (column?.tally) this.count(column.tally, column.rule, this.codeOf(column.tally, cell, row.line));
        }),
      );
    }
    const plan = columns.map(({ position, rule, tally }): PlannedColumn => {
      if (tally !== undefined) return { position, reading: inferReading(tally, rule, this.inference) };
      return { position, reading: { attribute: { name: rule.name, type: "numeric" } } };
    });
    this.context.problems.throwIfAny();
    return plan;
  }

  private count(tally: Tally, rule: ColumnRule, code: number): void {
    if (code !== MISSING_CODE) tally.counts[code]++;
    boundTally(tally, rule, this.inference);
  }

  private typedColumn(cells: readonly LooseCell[], reading: Reading): Column {
    if (reading.attribute.type === "numeric" && reading.parse === undefined) return plainColumn(cells);
    const tally = this.newTally();
    const codes = Int32Array.from(cells, (cell) => this.codeOf(tally, cell, 0));
    return mixedColumn(cells, codes, tally, reading);
  }
}
