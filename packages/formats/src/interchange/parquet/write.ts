import {
  type Attribute,
  bagsOf,
  type Dataset,
  MleeError,
  numbersOf,
  schemaOf,
  sparseRowsOf,
  textsOf,
  weightsOf,
} from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { ByteWriter, type ColumnSource, ParquetWriter, type SchemaElement } from "hyparquet-writer";
import { rebatched } from "../../batches.ts";
import { bagJson } from "./bags.ts";
import { columnName, denseColumns, freePrefix, type Layout, layoutText, METADATA_KEY } from "./layout.ts";

const GROUP_ROWS = 65_536;
const GROUP_CELLS = 2_000_000;

function elementOf(name: string, { type }: Attribute): SchemaElement {
  const base = { name, repetition_type: "OPTIONAL" } as const;
  if (type === "numeric") return { ...base, type: "DOUBLE" };
  if (type === "date") return { ...base, type: "INT64", converted_type: "TIMESTAMP_MILLIS" };
  return { ...base, type: "BYTE_ARRAY", converted_type: "UTF8" };
}

function listElements(name: string, type: "INT32" | "DOUBLE"): SchemaElement[] {
  return [
    { name, repetition_type: "REQUIRED", converted_type: "LIST", num_children: 1 },
    { name: "list", repetition_type: "REPEATED", num_children: 1 },
    { name: "element", repetition_type: "REQUIRED", type },
  ];
}

function parquetSchema(layout: Layout, isWeighted: boolean): SchemaElement[] {
  const { schema, sparse, prefix } = layout;
  const columns = denseColumns(layout).map((column) => [
    elementOf(columnName(layout, column), schema.attributes[column]),
  ]);
  if (sparse.length > 0)
    columns.push(listElements(`${prefix}indices`, "INT32"), listElements(`${prefix}values`, "DOUBLE"));
  if (isWeighted) columns.push([{ name: `${prefix}weight`, repetition_type: "REQUIRED", type: "DOUBLE" }]);
  return [{ name: "root", num_children: columns.length }, ...columns.flat()];
}

function denseSource(data: Dataset, column: number, name: string): ColumnSource {
  const { type } = data.attributes[column];
  if (type === "nominal" || type === "string") return { name, data: [...textsOf(data, column)] };
  if (type === "relational") return { name, data: bagsOf(data, column).map((bag) => bag && bagJson(bag)) };
  const values = numbersOf(data, column);
  if (type === "numeric") return { name, data: Array.from(values, (value) => (Number.isNaN(value) ? null : value)) };
  const times = Array.from(values, (time) => {
    if (Number.isSafeInteger(time)) return BigInt(time);
    if (Number.isNaN(time)) return null;
    throw new MleeError(
      "input",
      `${quote(name)} has the date ${time}, which is no whole number of milliseconds; save as plain-json`,
    );
  });
  return { name, data: times };
}

function sparseSources(data: Dataset, { sparse, prefix }: Layout): ColumnSource[] {
  if (sparse.length === 0) return [];
  const { starts, indices, values } = sparseRowsOf(data, sparse);
  const lists = (entries: Int32Array | Float64Array): number[][] =>
    Array.from({ length: data.rowCount }, (_, row) => [...entries.subarray(starts[row], starts[row + 1])]);
  return [
    { name: `${prefix}indices`, data: lists(indices.map((index) => sparse[index])) },
    { name: `${prefix}values`, data: lists(values) },
  ];
}

class GroupWriter {
  private readonly bytes = new ByteWriter();
  private readonly parquet: ParquetWriter;
  private readonly layout: Layout;
  private isWeighted = false;

  constructor(layout: Layout) {
    const kvMetadata = [{ key: METADATA_KEY, value: layoutText(layout) }];
    this.parquet = new ParquetWriter({ writer: this.bytes, schema: parquetSchema(layout, false), kvMetadata });
    this.layout = layout;
  }

  group(data: Dataset): Uint8Array {
    const { layout } = this;
    if (data.weights !== undefined && !this.isWeighted) this.addWeightColumn();
    const columnData = denseColumns(layout).map((column) => denseSource(data, column, columnName(layout, column)));
    columnData.push(...sparseSources(data, layout));
    if (this.isWeighted) columnData.push({ name: `${layout.prefix}weight`, data: weightsOf(data) });
    this.parquet.write({ columnData, rowGroupSize: GROUP_ROWS });
    return this.drained();
  }

  footer(): Uint8Array {
    this.parquet.finish();
    return this.drained();
  }

  /** The first weight may come late. A column's chunks can lie anywhere, so the earlier groups get theirs now. */
  private addWeightColumn(): void {
    const { parquet, layout } = this;
    this.isWeighted = true;
    parquet.schema = parquetSchema(layout, true);
    for (const group of [...parquet.row_groups]) {
      const ones = new Float64Array(Number(group.num_rows)).fill(1);
      parquet.write({ columnData: [{ name: `${layout.prefix}weight`, data: ones }], rowGroupSize: GROUP_ROWS });
      group.columns.push(...(parquet.row_groups.pop()?.columns ?? []));
      parquet.num_rows -= group.num_rows;
    }
  }

  private drained(): Uint8Array {
    const written = this.bytes.getBytes().slice();
    this.bytes.index = 0;
    return written;
  }
}

function groupRowsFor({ columns }: Dataset): number {
  const width = columns.filter(({ kind }) => kind !== "sparse").length;
  return Math.min(GROUP_ROWS, Math.ceil(GROUP_CELLS / width));
}

function layoutOf(data: Dataset): Layout {
  if (data.attributes.length === 0) throw new MleeError("input", "a Parquet file needs at least one attribute");
  const sparse = [...data.columns.keys()].filter((column) => data.columns[column].kind === "sparse");
  return { schema: schemaOf(data), sparse, prefix: freePrefix(data.attributes) };
}

export async function* writeParquet(batches: AsyncIterable<Dataset>): AsyncIterable<Uint8Array> {
  let writer: GroupWriter | undefined;
  for await (const group of rebatched(batches, groupRowsFor)) {
    writer ??= new GroupWriter(layoutOf(group));
    yield writer.group(group);
  }
  if (writer !== undefined) yield writer.footer();
}
