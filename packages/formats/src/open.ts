import { withRecordedCells } from "@mlee/cells";
import { type Dataset, MleeError, type Table } from "@mlee/core-data";
import { noteOnce } from "@mlee/core-data/text";
import { detectFormat } from "./detect.ts";
import type { Format, Input, TableReader } from "./format.ts";
import { formatNamed } from "./formats.ts";
import { DEFAULT_BATCH_ROWS, matchingReader, withRecordedLayout } from "./like.ts";
import type { ReadOptions } from "./options.ts";
import { ProblemList } from "./problems.ts";
import { openInput, type Source } from "./source/input.ts";

const MAX_HELD_BYTES = 128 * 2 ** 20;

function tableOf(input: Input, format: Format, reader: Required<TableReader>, problems: ProblemList): Table {
  async function checked<Result>(reading: Promise<Result>): Promise<Result> {
    try {
      const result = await reading;
      problems.throwIfAny();
      return result;
    } catch (error) {
      await input.close();
      throw problems.including(error);
    }
  }
  return {
    format: format.name,
    stem: input.stem,
    declaresTypes: format.declaresTypes,
    structure: () => checked(reader.structure()),
    read: () => checked(reader.read()).finally(input.close),
    async *batches(size = DEFAULT_BATCH_ROWS): AsyncIterable<Dataset> {
      if (!(size >= 1 && Math.floor(size) === size)) {
        throw new MleeError("usage", `the size of a batch must be a whole number of at least 1, got ${size}`);
      }
      try {
        yield* reader.batches(size);
        problems.throwIfAny();
      } catch (error) {
        throw problems.including(error);
      } finally {
        await input.close();
      }
    },
    close: input.close,
  };
}

export async function openWith(
  source: Source,
  given: ReadOptions,
  problems: ProblemList,
  maxRows: number,
): Promise<Table> {
  const options = withRecordedCells(given);
  const chosen = options.format === undefined ? undefined : formatNamed(options.format);
  const input = await openInput(source, options);
  try {
    const format = chosen ?? (await detectFormat(input, input.path !== undefined && input.path !== source));
    const note = noteOnce(options.onNote, input.name);
    const context = { options: withRecordedLayout(options, input.head), note, problems, maxRows };
    const reader = (await format.reader())(input, context);
    // New rows must all be seen before the first batch. Holding a file of moderate size spares a second pass.
    const isHeld = options.like !== undefined && !format.declaresTypes && (input.size ?? Infinity) <= MAX_HELD_BYTES;
    return tableOf(input, format, matchingReader(reader, context, isHeld), problems);
  } catch (error) {
    await input.close();
    throw error;
  }
}

/** Opens a table and finds its format. Only formats that name a target, such as C4.5 and LibSVM, set one. */
export function openTable(source: Source, options: ReadOptions = {}): Promise<Table> {
  return openWith(source, options, new ProblemList(options.maxProblems), Infinity);
}

/** Reads a whole table. */
export async function readDataset(source: Source, options: ReadOptions = {}): Promise<Dataset> {
  return (await openTable(source, options)).read();
}
