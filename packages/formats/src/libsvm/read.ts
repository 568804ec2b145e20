import { type Attribute, type Column, createDataset, type Dataset, MISSING_CODE, type Schema } from "@mlee/core-data";
import { joinBatches } from "../batches.ts";
import type { Input, PassOptions, ReadContext, TableReader } from "../format.ts";
import { assemble } from "../scan/assembly.ts";
import { type RowScanner, scanBatches } from "../scan/batches.ts";
import { Cursor } from "../scan/cursor.ts";
import { type Extent, indexInName, LibsvmLines, slotOf } from "./rows.ts";

const SURVEY_ROWS = 4096;
/** If more indices than this are skipped, as hashed features skip them, they get no attributes. */
const MAX_UNUSED = 10_000;

/** A test file need not mention every index of the training data. */
function extentOf(like: Schema | undefined): Extent {
  const extent: Extent = { indices: [], slots: [], hasQueries: false, classes: undefined };
  for (const { name } of like?.attributes ?? []) {
    const index = indexInName(name);
    if (index !== undefined) slotOf(extent, index);
  }
  return extent;
}

/** The indices that become attributes, ascending. */
function attributeIndices({ indices }: Extent): number[] {
  const used = [...Int32Array.from(indices).sort()];
  const lowest = used[0] === 0 ? 0 : 1;
  const count = (used.at(-1) ?? 0) + 1 - lowest;
  return count - used.length > MAX_UNUSED ? used : Array.from({ length: count }, (_, step) => lowest + step);
}

function schemaFor(relation: string, extent: Extent): Schema {
  const { hasQueries, classes } = extent;
  const names = attributeIndices(extent).map((index) => `att_${index}`);
  const attributes = (hasQueries ? ["qid", ...names] : names).map((name): Attribute => ({ name, type: "numeric" }));
  if (classes === undefined) attributes.push({ name: "class", type: "numeric" });
  else attributes.push({ name: "class", type: "nominal", values: [...classes.keys()] });
  return { relation, attributes, target: attributes.length - 1 };
}

function takeRows(lines: LibsvmLines, extent: Extent, schema: Schema): Dataset {
  const { targets, queries, weights } = lines.rows;
  lines.rows = { targets: [], queries: [], weights: [] };
  // One slot more than is used gives the empty column.
  const unused = extent.indices.length;
  const bySlot = lines.entries.take(unused + 1, targets.length);
  const columns = attributeIndices(extent).map((index): Column => bySlot[extent.slots[index] ?? unused]);
  if (extent.hasQueries) columns.unshift({ kind: "numbers", values: Float64Array.from(queries) });
  if (extent.classes === undefined) columns.push({ kind: "numbers", values: Float64Array.from(targets) });
  else columns.push({ kind: "codes", values: Int32Array.from(targets, (code) => (code >= 0 ? code : MISSING_CODE)) });
  return assemble(schema, columns, targets.length, Float64Array.from(weights));
}

/** Reads LibSVM and SVMLight. Attributes are named after their indices, which start at 0 only if a 0 is used. */
export function readLibsvm(input: Input, context: ReadContext): TableReader {
  const extent = extentOf(context.options.like);
  let surveyed: Schema | undefined;

  async function* scan(
    size: number,
    take: (lines: LibsvmLines) => Dataset,
    pass?: PassOptions,
  ): AsyncIterable<Dataset> {
    const lines = new LibsvmLines(extent);
    const scanner: RowScanner = {
      scan: (cursor) => lines.scan(cursor),
      rows: {
        get count(): number {
          return lines.rows.targets.length;
        },
        take: () => take(lines),
      },
    };
    const cursor = new Cursor(input, pass);
    yield* scanBatches(cursor, scanner, size, context);
    if (context.problems.rowsSeen === 0 && context.maxRows > 0) throw cursor.error("expected rows, found none", 1);
  }

  /** Finds the attributes without keeping the rows. */
  async function structure(): Promise<Schema> {
    if (surveyed !== undefined) return surveyed;
    const discard = (lines: LibsvmLines): Dataset => {
      lines.rows = { targets: [], queries: [], weights: [] };
      lines.entries.count = 0;
      return createDataset({ attributes: [], columns: [] });
    };
    for await (const _ of scan(SURVEY_ROWS, discard));
    context.problems.throwIfAny();
    surveyed = schemaFor(input.stem, extent);
    return surveyed;
  }

  async function* batches(size: number): AsyncIterable<Dataset> {
    const schema = await structure();
    yield* scan(size, (lines) => takeRows(lines, extent, schema), { last: true });
  }

  const takeAll = (lines: LibsvmLines): Dataset => takeRows(lines, extent, schemaFor(input.stem, extent));
  return { structure, batches, read: () => joinBatches(scan(Infinity, takeAll, { last: true })) };
}
