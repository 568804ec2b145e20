import { isUtf8 } from "node:buffer";
import { type Dataset, MleeError, type Schema } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import {
  type AsyncBuffer,
  asyncBufferFromFile,
  type ColumnData,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type RowGroup,
  type SchemaElement,
  type SchemaTree,
} from "hyparquet";
import type { Input } from "../../format.ts";
import { inMebibytes, LIMITS } from "../../limits.ts";
import { unreadable } from "../../source/file-names.ts";

/** A row group is decoded at once, and a few bytes can stand for any number of equal values. */
const MAX_GROUP_VALUES = 500_000_000;
const BUILT_IN_CODECS = ["UNCOMPRESSED", "SNAPPY"];

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
/** Bytes that are not UTF-8 stay bytes. */
const textFrom = (bytes: Uint8Array | undefined): unknown => (bytes && isUtf8(bytes) ? decoder.decode(bytes) : bytes);
/** Dates have milliseconds. Finer digits are dropped as they are from a date's text, also before 1970. */
const dateFrom = (ticks: bigint, perMillisecond: bigint): Date =>
  new Date(Number((ticks < 0 ? ticks - perMillisecond + 1n : ticks) / perMillisecond));
const PARSERS = {
  stringFromBytes: textFrom,
  jsonFromBytes: textFrom,
  timestampFromMicroseconds: (ticks: bigint) => dateFrom(ticks, 1000n),
  timestampFromNanoseconds: (ticks: bigint) => dateFrom(ticks, 1_000_000n),
};

/** The values of a row group, by the name of their column. */
export interface Group {
  readonly firstRow: number;
  readonly rowCount: number;
  readonly columns: ReadonlyMap<string, readonly unknown[]>;
}

export interface GroupReading {
  readonly schema: Schema;
  /** A data set for each row group. */
  groups(): AsyncIterable<Dataset>;
}

export interface ParquetFile {
  readonly name: string;
  readonly rowCount: number;
  /** The top-level columns. */
  readonly columns: readonly SchemaTree[];
  metadata(key: string): string | undefined;
  groups(columns: readonly string[]): AsyncIterable<Group>;
  /** A text column's values in the order of its dictionary, with those that no row has. */
  dictionary(column: string): Promise<string[]>;
  /** Whether the file's statistics show that a double holds every value of a column of 64-bit integers. */
  isSafe(column: string): boolean;
  /** Reports what `step` throws as a fault of this file. */
  attempt<Result>(step: () => Result): Result;
}

/** A plain file is read piece by piece. Anything else must be at hand whole, since Parquet starts from its end. */
async function bufferOf(input: Input): Promise<AsyncBuffer> {
  if (input.path !== undefined && input.size !== undefined) return asyncBufferFromFile(input.path);
  const bytes = await input.whole();
  return { byteLength: bytes.length, slice: (start, end) => new Uint8Array(bytes.subarray(start, end)).buffer };
}

function checkSize({ columns, num_rows }: RowGroup, file: string): void {
  const total = (key: "num_values" | "total_uncompressed_size"): number =>
    columns.reduce((sum, { meta_data }) => sum + Number(meta_data?.[key] ?? 0), 0);
  const valueCount = Math.max(Number(num_rows), total("num_values"));
  if (valueCount <= MAX_GROUP_VALUES && total("total_uncompressed_size") <= LIMITS.wholeFileBytes) return;
  const limit = `${MAX_GROUP_VALUES} values or ${inMebibytes(LIMITS.wholeFileBytes)}`;
  throw new MleeError("input", `a row group is over the limit of ${limit}; save it with smaller row groups`, { file });
}

/** hyparquet would round decimals and refuse intervals, so it is left to give their stored values. */
function withoutConversion(element: SchemaElement): SchemaElement {
  const isKept = element.converted_type === "DECIMAL" || element.converted_type === "INTERVAL";
  return isKept ? { ...element, converted_type: undefined } : element;
}

async function* groupsOf(
  file: AsyncBuffer,
  metadata: FileMetaData,
  names: readonly string[],
  parsers = PARSERS,
): AsyncIterable<Group> {
  const chunks = metadata.row_groups.flatMap((group) => group.columns);
  const needsCodecs = chunks.some(({ meta_data }) => !BUILT_IN_CODECS.includes(meta_data?.codec ?? "SNAPPY"));
  const compressors = needsCodecs ? (await import("hyparquet-compressors")).compressors : undefined;
  let firstRow = 0;
  for (const group of metadata.row_groups) {
    const rowCount = Number(group.num_rows);
    const pieces: ColumnData[] = [];
    const range = { rowStart: firstRow, rowEnd: firstRow + rowCount, columns: [...names] };
    const onChunk = (piece: ColumnData): number => pieces.push(piece);
    if (names.length > 0) await parquetRead({ file, metadata, compressors, parsers, ...range, onChunk });
    const columns = new Map(names.map((name) => [name, new Array<unknown>(rowCount)]));
    const counts = new Map<string, number>();
    for (const { columnName, columnData, rowStart } of pieces) {
      counts.set(columnName, (counts.get(columnName) ?? 0) + columnData.length);
      const values = columns.get(columnName) ?? [];
      for (let at = 0; at < columnData.length; at++) values[rowStart - firstRow + at] = columnData[at];
    }
    const short = names.find((name) => (counts.get(name) ?? 0) < rowCount);
    if (short !== undefined) throw new Error(`the column ${quote(short)} has fewer values than there are rows`);
    yield { firstRow, rowCount, columns };
    firstRow += rowCount;
  }
}

export async function openParquet(input: Input): Promise<ParquetFile> {
  const fail = (error: unknown): never => {
    throw unreadable("as Parquet", "check that the file is whole", input.name, error);
  };
  try {
    const buffer = await bufferOf(input);
    const metadata = await parquetMetadataAsync(buffer, { geoparquet: false });
    for (const group of metadata.row_groups) checkSize(group, input.name);
    const stored = { ...metadata, schema: metadata.schema.map(withoutConversion) };
    const chunks = metadata.row_groups.flatMap(({ columns }) => columns.map(({ meta_data }) => meta_data));
    const isSafe = (value: unknown): boolean => Number.isSafeInteger(Number(value));
    const unsafe = chunks.filter(
      (chunk) => !isSafe(chunk?.statistics?.min_value) || !isSafe(chunk?.statistics?.max_value),
    );
    const unsafeNames = new Set(unsafe.map((chunk) => chunk?.path_in_schema[0]));
    async function* groups(names: readonly string[], parsers = PARSERS): AsyncIterable<Group> {
      try {
        yield* groupsOf(buffer, stored, names, parsers);
      } catch (error) {
        fail(error);
      }
    }
    return {
      name: input.name,
      rowCount: Number(metadata.num_rows),
      columns: parquetSchema(metadata).children,
      metadata: (key) => metadata.key_value_metadata?.find((entry) => entry.key === key)?.value,
      groups,
      async dictionary(name): Promise<string[]> {
        // The parser meets a dictionary's entries in their order.
        const texts = new Set<string>();
        const stringFromBytes = (bytes: Uint8Array | undefined): unknown => texts.add(decoder.decode(bytes));
        for await (const _ of groups([name], { ...PARSERS, stringFromBytes }));
        return [...texts].filter((text) => text !== "");
      },
      isSafe: (name) => !unsafeNames.has(name),
      attempt<Result>(step: () => Result): Result {
        try {
          return step();
        } catch (error) {
          return fail(error);
        }
      },
    };
  } catch (error) {
    return fail(error);
  }
}
