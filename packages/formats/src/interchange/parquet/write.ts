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

function denseSources(data: Dataset, layout: Layout): ColumnSource[] {
  return denseColumns(layout).map((column) => denseSource(data, column, columnName(layout, column)));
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

/** The first weight may come late. A column's chunks can lie anywhere, so the earlier groups get theirs now. */
function addWeightColumn(parquet: ParquetWriter, layout: Layout): void {
  parquet.schema = parquetSchema(layout, true);
  for (const group of [...parquet.row_groups]) {
    const ones = new Float64Array(Number(group.num_rows)).fill(1);
    parquet.write({ columnData: [{ name: `${layout.prefix}weight`, data: ones }], rowGroupSize: GROUP_ROWS });
    group.columns.push(...(parquet.row_groups.pop()?.columns ?? []));
    parquet.num_rows -= group.num_rows;
  }
}

function drained(bytes: ByteWriter): Uint8Array {
  const written = bytes.getBytes().slice();
  bytes.index = 0;
  return written;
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
  const bytes = new ByteWriter();
  let layout: Layout | undefined;
  let parquet: ParquetWriter | undefined;
  let isWeighted = false;
  for await (const data of rebatched(batches, groupRowsFor)) {
    layout ??= layoutOf(data);
    parquet ??= new ParquetWriter({
      writer: bytes,
      schema: parquetSchema(layout, false),
      kvMetadata: [{ key: METADATA_KEY, value: layoutText(layout) }],
    });
    if (data.weights !== undefined && !isWeighted) addWeightColumn(parquet, layout);
    isWeighted ||= data.weights !== undefined;
    const columnData = [...denseSources(data, layout), ...sparseSources(data, layout)];
    if (isWeighted) columnData.push({ name: `${layout.prefix}weight`, data: weightsOf(data) });
    parquet.write({ columnData, rowGroupSize: GROUP_ROWS });
    yield drained(bytes);
  }
  parquet?.finish();
  yield drained(bytes);
}
