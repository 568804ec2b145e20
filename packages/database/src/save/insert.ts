import { cellOf, type Dataset, MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { type Insert, qualified, quoted, type Row, type SqlValue, type TableName } from "../dialects/dialect.ts";
import { toText } from "../load/values.ts";
import type { Session } from "../session.ts";
import { isKept } from "./compare.ts";

/** Under every system's limit on placeholders; SQLite's 32,766 is the lowest. */
const MAX_VALUES = 30_000;
const MAX_ROWS = 500;
/** Keeps a statement under MySQL's smallest usual packet, 4 MB. */
const MAX_CHARACTERS = 500_000;

const HALF_CHARACTER = /\p{Surrogate}/u;

/** A batch on its way into a table. */
export interface Load {
  readonly session: Session;
  readonly table: TableName;
  /** Whether the table was there before. Its columns may then change values without an error. */
  readonly isAppend: boolean;
  readonly data: Dataset;
  /** The rows of earlier batches, for messages. */
  readonly rowsBefore: number;
}

function refuse({ session, data, rowsBefore }: Load, row: number, index: number, problem: string): never {
  const place = `row ${rowsBefore + row + 1}, attribute ${quote(data.attributes[index].name)}`;
  throw new MleeError("input", `${place}: cannot save ${problem}`, { file: session.address.shown });
}

function sqlValue(load: Load, row: number, index: number): SqlValue {
  const { dialect } = load.session;
  const cell = cellOf(load.data, row, index) as SqlValue;
  if (cell === null) return null;
  if (typeof cell === "string") {
    if (HALF_CHARACTER.test(cell)) refuse(load, row, index, "a text with half of a surrogate pair");
    if (!dialect.holdsNul && cell.includes("\0")) refuse(load, row, index, `a text with U+0000 to ${dialect.title}`);
    return cell;
  }
  if (load.data.attributes[index].type === "numeric") {
    if (!Number.isFinite(cell) && !dialect.holdsInfinity)
      refuse(load, row, index, `${cell}, which ${dialect.title} lacks`);
    return cell;
  }
  const date = new Date(cell);
  const year = date.getUTCFullYear();
  if (!(year >= 1 && year <= 9999)) refuse(load, row, index, "a date outside the years 1 to 9999");
  return dialect.dateValue(date);
}

function insertOf(load: Load, values: readonly SqlValue[]): Insert {
  const { dialect } = load.session;
  const { attributes } = load.data;
  const tuples = Array.from({ length: values.length / attributes.length }, (_, row) => {
    const placeholders = attributes.map((_, index) => dialect.placeholder(row * attributes.length + index));
    return `(${placeholders.join(",")})`;
  });
  const columns = attributes.map(({ name }) => quoted(dialect, name)).join(", ");
  return { table: qualified(dialect, load.table), columns, tuples: tuples.join(","), values, returns: load.isAppend };
}

function shown(value: unknown): string {
  if (value === null) return "a missing value";
  return typeof value === "number" ? String(value) : quote(toText(value));
}

/** The caller's rollback undoes the rows if one of them differs from what was sent. */
function requireKept(load: Load, firstRow: number, values: readonly SqlValue[], stored: readonly Row[]): void {
  const { attributes } = load.data;
  if (stored.length * attributes.length !== values.length) {
    const problem = "a trigger or rule of the table skips or diverts rows, so nothing is saved";
    throw new MleeError("input", problem, { file: load.session.address.shown });
  }
  for (const [row, cells] of stored.entries()) {
    for (const [index, { type }] of attributes.entries()) {
      const sent = values[row * attributes.length + index];
      if (isKept(type, sent, cells[index])) continue;
      const problem = `${shown(sent)}, since the table would store ${shown(cells[index])}`;
      refuse(load, firstRow + row, index, `${problem}. Change the value or the column`);
    }
  }
}

/** Inserts a batch, many rows to a statement, with every value bound. */
export async function insertRows(load: Load): Promise<void> {
  const { data, session } = load;
  const width = data.attributes.length;
  const maxRows = Math.max(1, Math.min(MAX_ROWS, Math.floor(MAX_VALUES / width)));
  for (let row = 0; row < data.rowCount; ) {
    const start = row;
    const values: SqlValue[] = [];
    for (let characters = 0; row < data.rowCount && row - start < maxRows && characters < MAX_CHARACTERS; row++) {
      for (let index = 0; index < width; index++) {
        const value = sqlValue(load, row, index);
        if (typeof value === "string") characters += value.length;
        values.push(value);
      }
    }
    const stored = await session.connection.insert(insertOf(load, values));
    if (load.isAppend) requireKept(load, start, values, stored);
  }
}
