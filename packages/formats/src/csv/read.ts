import {
  boundTally,
  columnOfCodes,
  type Inference,
  type Reading,
  settleColumns,
  sizesOf,
  verbatimAttribute,
} from "@mlee/cells";
import { type Column, codesOf, type Dataset, numbersOf, type Schema } from "@mlee/core-data";
import { joinBatches } from "../batches.ts";
import type { Input, PassOptions, ReadContext, TableReader } from "../format.ts";
import { assemble } from "../scan/assembly.ts";
import { scanBatches } from "../scan/batches.ts";
import { columnsWithNaLabel } from "./bare-na.ts";
import { cursorAtRows, type Layout, layoutOf } from "./layout.ts";
import { type Assumptions, CsvScanner } from "./rows.ts";
import { TOTALS_SUSPECTED, totalLines } from "./totals.ts";

const SURVEY_ROWS = 4096;

/** All that is known once every row has been seen. */
interface Plan extends Assumptions {
  readonly layout: Layout;
  readonly schema: Schema;
  /** By column. One that has neither a name nor a value is left out. */
  readonly readings: ReadonlyMap<number, Reading>;
}

/** Adds the sizes of a batch's plain numbers to their tallies. */
function measured(batch: Dataset, { tallies }: CsvScanner): Dataset {
  for (const [column, { type }] of batch.attributes.entries()) {
    if (type === "numeric") tallies[column].sizes = sizesOf(numbersOf(batch, column), tallies[column].sizes);
  }
  return batch;
}

class CsvReader implements TableReader {
  private readonly input: Input;
  private readonly context: ReadContext;
  private plan: Plan | undefined;

  constructor(input: Input, context: ReadContext) {
    this.input = input;
    this.context = context;
  }

  async structure(): Promise<Schema> {
    return (await this.survey()).schema;
  }

  async read(): Promise<Dataset> {
    if (this.plan !== undefined) return joinBatches(this.batches(Infinity));
    const { plan, scanner, result } = await this.settle(async (layout, scanner) =>
      measured(await joinBatches(this.scan(layout, scanner, Infinity)), scanner),
    );
    return this.typed(result, scanner, plan);
  }

  async *batches(size: number): AsyncIterable<Dataset> {
    const plan = await this.survey();
    const scanner = new CsvScanner(plan.layout, plan, this.context);
    for await (const batch of this.scan(plan.layout, scanner, size, { last: true })) {
      yield this.typed(batch, scanner, plan);
      scanner.resetTallies();
    }
  }

  private async *scan(layout: Layout, scanner: CsvScanner, size: number, pass?: PassOptions): AsyncIterable<Dataset> {
    yield* scanBatches(await cursorAtRows(this.input, layout, pass), scanner, size, this.context);
  }

  /** Makes a pass over the rows, and more if it made a wrong assumption; then settles the types. */
  private async settle<Result>(
    pass: (layout: Layout, scanner: CsvScanner) => Promise<Result>,
  ): Promise<{ plan: Plan; scanner: CsvScanner; result: Result }> {
    const layout = await layoutOf(this.input, this.context);
    const { options, problems } = this.context;
    let isNumbers = layout.likelyNumbers;
    let naLabels: readonly number[] = [];
    let totals: Assumptions["totals"] = options.keepFooter || options.everyRow ? new Set<number>() : undefined;
    if (layout.suggestsTotals) totals ??= await totalLines(this.input, layout, this.context);
    for (;;) {
      const scanner = new CsvScanner(layout, { isNumbers, naLabels, totals }, this.context);
      let result: Result;
      try {
        result = await pass(layout, scanner);
      } catch (error) {
        if (error !== TOTALS_SUSPECTED) throw error;
        problems.found.length = 0;
        totals = await totalLines(this.input, layout, this.context);
        continue;
      }
      problems.throwIfAny();
      totals = scanner.totals;
      if (scanner.mistaken.size > 0) {
        isNumbers = isNumbers.map((was, column) => was && !scanner.mistaken.has(column));
        continue;
      }
      // Once is enough: the columns of a later pass are those that this one has judged.
      if (naLabels.length === 0) {
        naLabels = columnsWithNaLabel(scanner.quoting, scanner.tallies, layout.rules, this.context);
        if (naLabels.length > 0) continue;
      }
      this.plan = this.planOf(layout, { isNumbers, naLabels, totals }, scanner);
      return { plan: this.plan, scanner, result };
    }
  }

  private planOf(layout: Layout, assumed: Assumptions, { tallies }: CsvScanner): Plan {
    const columns = layout.rules
      .map((rule, position) => ({ position, rule, tally: tallies[position], isPlain: assumed.isNumbers[position] }))
      .filter(
        ({ position, tally, isPlain }) => isPlain || tally.texts.length > 0 || layout.heading.header?.[position] !== "",
      );
    const { readings, record } = settleColumns(columns, this.inference(layout));
    this.context.problems.throwIfAny();
    const copies = layout.verbatim.map((column) => verbatimAttribute({ name: layout.rules[column].name }));
    const attributes = [...readings.map(({ attribute }) => attribute), ...copies];
    return {
      ...assumed,
      layout,
      readings: new Map(columns.map(({ position }, at) => [position, readings[at]])),
      schema: { relation: this.input.stem, attributes, target: undefined, reading: record },
    };
  }

  /** Settles the types without keeping the rows. */
  private async survey(): Promise<Plan> {
    if (this.plan !== undefined) return this.plan;
    const { plan } = await this.settle(async (layout, scanner) => {
      const inference = this.inference(layout);
      scanner.copies = [];
      for await (const batch of this.scan(layout, scanner, SURVEY_ROWS)) {
        // New rows keep the record of the training data.
        if (this.context.options.like === undefined) measured(batch, scanner);
        for (const [column, tally] of scanner.tallies.entries()) boundTally(tally, layout.rules[column], inference);
      }
    });
    return plan;
  }

  private inference({ shown, dialect: { separator }, heading }: Layout): Inference {
    return {
      ...this.context,
      file: this.input.name,
      decimal: shown,
      separator,
      hasHeader: heading.header !== undefined,
    };
  }

  private typed(scanned: Dataset, { tallies, copies }: CsvScanner, { isNumbers, readings, schema }: Plan): Dataset {
    const columns = Array.from(readings, ([column, reading]) =>
      isNumbers[column]
        ? scanned.columns[column]
        : columnOfCodes(codesOf(scanned, column), tallies[column].texts, reading),
    );
    const copied = copies.map((values): Column => ({ kind: "texts", values }));
    return assemble(schema, [...columns, ...copied], scanned.rowCount);
  }
}

export function readCsv(input: Input, context: ReadContext): TableReader {
  return new CsvReader(input, context);
}
