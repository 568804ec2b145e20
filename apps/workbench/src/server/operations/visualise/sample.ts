import { createRandom, type Dataset } from "@mlee/core-data";
import { shownTable } from "@mlee/jobs/steps";
import { z } from "zod";
import { positionsFrom } from "../../../shared/cells.ts";
import type { PlotColumn } from "../../../shared/region.ts";
import { defineQuery, type OperationContext } from "../../operation.ts";
import { shownCell } from "../data/cells.ts";
import { plotColumnOf } from "./columns.ts";

export interface Sample {
  /** Of the whole table. */
  readonly rowCount: number;
  /** In random order, so that no class is drawn over the others. */
  readonly rows: Int32Array;
  readonly columns: ReadonlyMap<string, PlotColumn>;
}

const MAX_DRAWN = 100_000;
const MAX_COLUMNS = 16;
const MAX_VALUES_SHOWN = 200;

/** The open table, unless the call names a result that has kept one for plotting. */
function plottedTable(context: OperationContext): Dataset {
  return context.hasResult ? context.kept<{ plotted: Dataset }>().plotted : shownTable(context.workspace());
}

/** The start of a shuffle, so that a larger sample holds each smaller one. */
function drawRows(rowCount: number, size: number): Int32Array {
  const random = createRandom("plot");
  const rows = new Int32Array(rowCount).map((_, row) => row);
  for (let at = 0; at < Math.min(size, rowCount); at++) {
    const other = at + random.int(rowCount - at);
    [rows[at], rows[other]] = [rows[other], rows[at]];
  }
  return rows.slice(0, size);
}

export const readSample = defineQuery({
  input: z.object({ attributes: z.array(z.string()).max(MAX_COLUMNS), size: z.int().min(1).max(MAX_DRAWN) }),
  run(input, context): Sample {
    const table = plottedTable(context);
    const rows = drawRows(table.rowCount, input.size);
    const columns = input.attributes.map((name): [string, PlotColumn] => {
      const { axis, values } = plotColumnOf(table, name);
      return [name, { axis, values: Float64Array.from(rows, (row) => values[row]) }];
    });
    return { rowCount: table.rowCount, rows, columns: new Map(columns) };
  },
});

export const readRow = defineQuery({
  input: z.object({ row: z.int().min(0) }),
  run({ row }, context) {
    const table = plottedTable(context);
    const { attributes, rowCount } = table;
    const shown = row < rowCount ? positionsFrom(0, MAX_VALUES_SHOWN, attributes.length) : [];
    const cells = shown.map((index) => ({ name: attributes[index].name, value: shownCell(table, row, index) }));
    return { row, cells, others: attributes.length - cells.length };
  },
});
