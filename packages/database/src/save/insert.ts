import { cellOf, type Dataset, MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { qualified, quoted, type SqlValue, type TableName } from "../dialects/dialect.ts";
import type { Session } from "../session.ts";

/** Under every system's limit on placeholders; SQLite's 32,766 is the lowest. */
const MAX_VALUES = 30_000;
const MAX_ROWS = 500;
/** Keeps a statement under MySQL's smallest usual packet, 4 MB. */
const MAX_CHARACTERS = 500_000;

/** `rowsBefore` counts the rows of earlier batches, for messages. */
function sqlValue(
  { dialect, address }: Session,
  data: Dataset,
  row: number,
  index: number,
  rowsBefore: number,
): SqlValue {
  const cell = cellOf(data, row, index) as SqlValue;
  if (typeof cell !== "number") return cell;
  const { name, type } = data.attributes[index];
  const refuse = (what: string): never => {
    const place = `row ${rowsBefore + row + 1}, attribute ${quote(name)}`;
    throw new MleeError("input", `${place}: cannot save ${what}`, { file: address.shown });
  };
  if (type === "numeric") {
    return Number.isFinite(cell) || dialect.holdsInfinity ? cell : refuse(`${cell}, which ${dialect.title} lacks`);
  }
  const date = new Date(cell);
  const year = date.getUTCFullYear();
  return year >= 1 && year <= 9999 ? dialect.dateValue(date) : refuse("a date outside the years 1 to 9999");
}

function insertStatement({ dialect }: Session, table: TableName, names: readonly string[], rowCount: number): string {
  const tuples = Array.from({ length: rowCount }, (_, row) => {
    const placeholders = names.map((_, index) => dialect.placeholder(row * names.length + index));
    return `(${placeholders.join(",")})`;
  });
  const columns = names.map((name) => quoted(dialect, name)).join(", ");
  return `INSERT INTO ${qualified(dialect, table)} (${columns}) VALUES ${tuples.join(",")}`;
}

/** Inserts a batch, many rows to a statement, with every value bound. */
export async function insertRows(session: Session, table: TableName, data: Dataset, rowsBefore: number): Promise<void> {
  const names = data.attributes.map(({ name }) => name);
  const mostRows = Math.max(1, Math.min(MAX_ROWS, Math.floor(MAX_VALUES / names.length)));
  for (let row = 0; row < data.rowCount; ) {
    const start = row;
    const values: SqlValue[] = [];
    for (let characters = 0; row < data.rowCount && row - start < mostRows && characters < MAX_CHARACTERS; row++) {
      for (let index = 0; index < names.length; index++) {
        const value = sqlValue(session, data, row, index, rowsBefore);
        if (typeof value === "string") characters += value.length;
        values.push(value);
      }
    }
    await session.connection.run(insertStatement(session, table, names, row - start), values);
  }
}
