// A table with no view. Kernels trust a table's cells, so all that they rely on is checked when one arrives.
import {
  type Attribute,
  type Column,
  compact,
  createDataset,
  type Dataset,
  labelsOf,
  MISSING_CODE,
  messageOf,
  tiesOf,
} from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { z } from "zod";
import { anyNumber, count, floats, integers } from "./codec.ts";

const common = {
  name: z.string(),
  weight: anyNumber.optional(),
  metadata: z.record(z.string(), z.string()).optional(),
};
const bounds = z.object({
  lower: anyNumber.optional(),
  upper: anyNumber.optional(),
  lowerOpen: z.boolean().optional(),
  upperOpen: z.boolean().optional(),
});
const attributeSchema: z.ZodType<Attribute> = z.discriminatedUnion("type", [
  z.object({ ...common, type: z.literal("numeric"), bounds: bounds.optional() }),
  z.object({ ...common, type: z.literal("nominal"), values: z.array(z.string()), ordered: z.boolean().optional() }),
  z.object({ ...common, type: z.literal("string") }),
  z.object({ ...common, type: z.literal("date"), format: z.string().optional() }),
  z.object({ ...common, type: z.literal("relational"), attributes: z.array(z.lazy(() => attributeSchema)) }),
]);
const columnSchema: z.ZodType<Column> = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("numbers"), values: floats }),
  z.object({ kind: z.literal("codes"), values: integers }),
  z.object({ kind: z.literal("sparse"), length: count, rows: integers, values: floats }),
  z.object({ kind: z.literal("texts"), values: z.array(z.string().nullable()) }),
  z.object({ kind: z.literal("bags"), values: z.array(z.lazy(() => tableSchema).nullable()) }),
]);

/** Whether each is missing, or a position among `labels` labels. */
export function areCodes(values: Float64Array, labels: number): boolean {
  return values.every((code) => Number.isNaN(code) || (Number.isInteger(code) && code >= 0 && code < labels));
}

function hasValidCells(column: Column, attribute: Attribute): boolean {
  const labels = labelsOf(attribute).length;
  if (column.kind === "codes") return column.values.every((code) => code >= MISSING_CODE && code < labels);
  if (column.kind === "bags" && attribute.type === "relational") {
    return column.values.every((bag) => bag === null || bag.attributes.length === attribute.attributes.length);
  }
  if (column.kind !== "sparse") return true;
  const { rows, values, length } = column;
  const ascend = rows.every((row, at) => row < length && row > (at === 0 ? -1 : rows[at - 1]));
  return ascend && rows.length === values.length && (attribute.type !== "nominal" || areCodes(values, labels));
}

export const tableSchema: z.ZodType<Dataset> = z
  .object({
    relation: z.string(),
    attributes: z.array(attributeSchema),
    columns: z.array(columnSchema),
    target: count.optional(),
    rowCount: count,
    weights: floats.optional(),
    groups: integers.optional(),
    times: floats.optional(),
  })
  .transform((parts, context) => {
    try {
      const table = createDataset(parts);
      const faulty = table.attributes.find((attribute, at) => !hasValidCells(table.columns[at], attribute));
      if (faulty === undefined) return table;
      context.addIssue(`the cells of ${quote(faulty.name)} do not fit the attribute`);
    } catch (error) {
      context.addIssue(messageOf(error));
    }
    return z.NEVER;
  });

/** What `tableSchema` reads back. Bags are compacted too, since each may be a view of one large table. */
export function toTable(data: Dataset): Dataset {
  const { relation, attributes, columns, target, rowCount, weights } = compact(data);
  const withPlainBags = (column: Column): Column =>
    column.kind === "bags" ? { kind: "bags", values: column.values.map((bag) => bag && toTable(bag)) } : column;
  return {
    relation,
    attributes,
    columns: columns.map(withPlainBags),
    target,
    rowCount,
    weights,
    view: undefined,
    ...tiesOf(data),
  };
}

const BYTES_PER_OBJECT = 64;

function bytesOfColumn(column: Column): number {
  if (column.kind === "sparse") return column.rows.byteLength + column.values.byteLength;
  if (column.kind === "numbers" || column.kind === "codes") return column.values.byteLength;
  let bytes = 0;
  for (const cell of column.values) {
    if (cell !== null) bytes += typeof cell === "string" ? 2 * cell.length : bytesOfTable(cell);
  }
  return bytes + BYTES_PER_OBJECT * column.values.length;
}

/** Roughly the memory that it takes. */
export function bytesOfTable({ attributes, columns, weights }: Dataset): number {
  const objects = attributes.reduce((sum, attribute) => sum + 2 + labelsOf(attribute).length, 1);
  const cells = columns.reduce((sum, column) => sum + bytesOfColumn(column), 0);
  return cells + (weights?.byteLength ?? 0) + BYTES_PER_OBJECT * objects;
}
