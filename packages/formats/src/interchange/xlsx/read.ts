import { MleeError } from "@mlee/core-data";
import { didYouMean, listOf, quote } from "@mlee/core-data/text";
import type { Input, ReadContext, TableReader } from "../../format.ts";
import { deferred } from "../deferred.ts";
import { filledCount, type GridChunks, gridTable } from "../inferred/grid.ts";
import { inferredReader } from "../inferred/table.ts";
import { Archive } from "./archive.ts";
import { mergeFiller, mergesOf } from "./merges.ts";
import { sheetRows } from "./sheet.ts";
import { readWorkbook, type Sheet, type Workbook } from "./workbook.ts";

const GLANCE_ROWS = 50;

const namesOf = (sheets: readonly Sheet[]): string => listOf(sheets.map(({ name }) => quote(name)));

function sheetNamed({ sheets, archive }: Workbook, wanted: string | number): Sheet {
  const typed = String(wanted);
  const named = typeof wanted === "string" && sheets.find(({ name }) => name.toLowerCase() === typed.toLowerCase());
  const sheet = named || sheets[Number(wanted) - 1];
  if (sheet !== undefined) return sheet;
  const names = sheets.map(({ name }) => name);
  const hint = didYouMean(typed, names) || ` The sheets are ${namesOf(sheets)}.`;
  throw new MleeError("usage", `there is no sheet ${quote(typed)}.${hint}`, { file: archive.file });
}

/** 2 for a table, 1 for a cover page or a single column, and 0 for an empty sheet. */
async function promiseOf(workbook: Workbook, sheet: Sheet): Promise<number> {
  const widths: number[] = [];
  for await (const chunk of sheetRows(workbook, sheet, () => {})) {
    widths.push(...chunk.map(filledCount).filter((width) => width > 0));
    if (widths.length >= GLANCE_ROWS) break;
  }
  return widths.filter((width) => width > 1).length > 1 ? 2 : Math.min(1, widths.length);
}

/** The first visible sheet that looks like a table. */
async function likelySheet(workbook: Workbook, { note }: ReadContext): Promise<Sheet> {
  const visible = workbook.sheets.filter(({ isHidden }) => !isHidden);
  if (visible.length === 1) return visible[0];
  const promises: number[] = [];
  for (const sheet of visible) promises.push(await promiseOf(workbook, sheet));
  const chosen = visible[promises.indexOf(Math.max(...promises))];
  if (chosen === undefined) throw new MleeError("input", "expected a sheet of cells", { file: workbook.archive.file });
  const others = visible.filter((sheet, index) => sheet !== chosen && promises[index] > 0);
  if (others.length > 0) note(`reading the sheet ${quote(chosen.name)}, not ${namesOf(others)}; --sheet chooses`);
  return chosen;
}

export function readXlsx(input: Input, context: ReadContext): TableReader {
  return deferred(async () => {
    const workbook = await readWorkbook(await Archive.open(input));
    const { sheet: wanted } = context.options;
    const sheet = wanted === undefined ? await likelySheet(workbook, context) : sheetNamed(workbook, wanted);
    const merges = await mergesOf(workbook.archive, sheet.part);
    async function* rows(): GridChunks {
      const filled = mergeFiller(merges);
      for await (const chunk of sheetRows(workbook, sheet, context.note)) yield chunk.map(filled);
    }
    return inferredReader(gridTable(rows, context), input, context);
  });
}
