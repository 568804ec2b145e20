import { type Dataset, isMleeError, MleeError, messageOf, type Schema } from "@mlee/core-data";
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
} from "hyparquet";
import type { Input } from "../../format.ts";
import { inMebibytes, LIMITS } from "../../limits.ts";

/** A row group is decoded at once, and a few bytes can stand for any number of equal values. */
const MAX_GROUP_VALUES = 500_000_000;
const BUILT_IN_CODECS = ["UNCOMPRESSED", "SNAPPY"];

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const textFrom = (bytes: Uint8Array | undefined): string | undefined => bytes && decoder.decode(bytes);
const PARSERS = { stringFromBytes: textFrom, jsonFromBytes: textFrom };

/** The values of a row group, by the name of their column. */
export interface Group {
  readonly firstRow: number;
  readonly rowCount: number;
  readonly columns: ReadonlyMap<string, readonly unknown[]>;
}

/** How the columns of a file become a data set. */
export interface GroupReading {
  readonly schema: Schema;
  /** The columns that are needed. */
  readonly names: readonly string[];
  datasetOf(group: Group): Dataset;
}

export interface ParquetFile {
  /** The top-level columns. */
  readonly columns: readonly SchemaElement[];
  metadata(key: string): string | undefined;
  groups(columns: readonly string[]): AsyncIterable<Group>;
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

async function* groupsOf(file: AsyncBuffer, metadata: FileMetaData, names: readonly string[]): AsyncIterable<Group> {
  const chunks = metadata.row_groups.flatMap((group) => group.columns);
  const needsCodecs = chunks.some(({ meta_data }) => !BUILT_IN_CODECS.includes(meta_data?.codec ?? "SNAPPY"));
  const compressors = needsCodecs ? (await import("hyparquet-compressors")).compressors : undefined;
  let firstRow = 0;
  for (const group of metadata.row_groups) {
    const rowCount = Number(group.num_rows);
    const pieces: ColumnData[] = [];
    const range = { rowStart: firstRow, rowEnd: firstRow + rowCount, columns: [...names] };
    await parquetRead({
      file,
      metadata,
      compressors,
      parsers: PARSERS,
      ...range,
      onChunk: (piece) => pieces.push(piece),
    });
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
    if (isMleeError(error)) throw error;
    const problem = `cannot read this as Parquet (${messageOf(error)}); check that the file is whole`;
    throw new MleeError("input", problem, { file: input.name, cause: error });
  };
  try {
    const buffer = await bufferOf(input);
    const metadata = await parquetMetadataAsync(buffer, { geoparquet: false });
    for (const group of metadata.row_groups) checkSize(group, input.name);
    return {
      columns: parquetSchema(metadata).children.map(({ element }) => element),
      metadata: (key) => metadata.key_value_metadata?.find((entry) => entry.key === key)?.value,
      async *groups(names): AsyncIterable<Group> {
        try {
          yield* groupsOf(buffer, metadata, names);
        } catch (error) {
          fail(error);
        }
      },
    };
  } catch (error) {
    return fail(error);
  }
}
