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
  createDataset,
  type Dataset,
  MISSING_CODE,
  MleeError,
  type Schema,
} from "@mlee/core-data";
import type { Input, PassOptions, ReadContext, TableReader } from "../../format.ts";
import { columnNames } from "../../infer/heading.ts";
import type { Located } from "../declared/rows.ts";

/** Dates are given as ISO text. null and undefined are missing. */
export type LooseCell = string | number | null | undefined;
/** It may be shorter than the table is wide. */
export type LooseRow = Located<readonly LooseCell[]>;
export type LooseChunks = AsyncIterable<readonly LooseRow[]>;

export interface LooseTable {
  /** A pass over the rows of data. */
  rows(pass: PassOptions): LooseChunks;
  /** The names of the columns, if they have any. Asked only after a pass. */
  header(): readonly string[] | undefined;
  /** The positions in a row, in the order that the columns are to have. Asked only after a pass. */
  order?(): readonly number[];
}

interface PlannedColumn {
  /** In a loose row. */
  readonly position: number;
  readonly reading: Reading;
}

function isFilled(cell: LooseCell): boolean {
  return typeof cell === "string" ? cell.trim() !== "" : typeof cell === "number";
}

function plainColumn(cells: readonly LooseCell[]): Column {
  return { kind: "numbers", values: Float64Array.from(cells, (cell) => Number(cell ?? NaN)) };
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
    const cells: LooseCell[][] = [];
    const lines: number[] = [];
    await this.visit({ last: true }, ({ value, line }) => {
      while (cells.length < value.length) cells.push(new Array(lines.length).fill(null));
      for (let position = 0; position < cells.length; position++) cells[position].push(value[position]);
      lines.push(line);
    });
    const { positions, names } = this.keptColumns(cells.map((column) => column.some(isFilled)));
    const inferred = columnRules(names, this.context.options).map((rule, column) =>
      this.inferColumn(cells[positions[column]] ?? new Array(lines.length).fill(null), lines, rule),
    );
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
    const typed = (rows: readonly LooseRow[]): Dataset =>
      createDataset({ ...schema, columns: plan.map((column) => this.typedColumn(rows, column)) });
    const rows: LooseRow[] = [];
    for await (const chunk of this.chunks({ last: true })) {
      for (const row of chunk) {
        if (rows.length === size) yield typed(rows.splice(0));
        rows.push(row);
      }
    }
    yield typed(rows);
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
    cells: readonly LooseCell[],
    lines: readonly number[],
    rule: ColumnRule,
  ): { attribute: Attribute; column: Column } {
    if (this.takesNumbers(rule) && cells.every((cell) => typeof cell !== "string")) {
      return { attribute: { name: rule.name, type: "numeric" }, column: plainColumn(cells) };
    }
    const tally = this.newTally();
    const codes = Int32Array.from(cells, (cell, row) => this.codeOf(tally, cell, lines[row]));
    for (const code of codes) if (code !== MISSING_CODE) tally.counts[code]++;
    const reading = inferReading(tally, rule, this.inference);
    return { attribute: reading.attribute, column: mixedColumn(cells, codes, tally, reading) };
  }

  private async survey(): Promise<PlannedColumn[]> {
    const hasValue: boolean[] = [];
    const hasText: boolean[] = [];
    await this.visit({}, ({ value }) => {
      for (let position = 0; position < value.length; position++) {
        hasValue[position] ||= isFilled(value[position]);
        hasText[position] ||= typeof value[position] === "string";
      }
    });
    const { positions, names } = this.keptColumns(hasValue);
    const columns = columnRules(names, this.context.options).map((rule, column) => {
      const position = positions[column];
      const isPlain = !hasText[position] && this.takesNumbers(rule);
      return { position, rule, tally: isPlain ? undefined : this.newTally() };
    });
    if (columns.some(({ tally }) => tally !== undefined)) {
      await this.visit({}, (row) => {
        for (const { position, rule, tally } of columns)
          if (tally) this.count(tally, rule, this.codeOf(tally, row.value[position], row.line));
      });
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

  private typedColumn(rows: readonly LooseRow[], { position, reading }: PlannedColumn): Column {
    const cells = rows.map(({ value }) => value[position]);
    if (reading.attribute.type === "numeric" && reading.parse === undefined) return plainColumn(cells);
    const tally = this.newTally();
    const codes = Int32Array.from(rows, ({ line }, row) => this.codeOf(tally, cells[row], line));
    return mixedColumn(cells, codes, tally, reading);
  }
}
