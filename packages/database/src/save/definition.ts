import { type Attribute, MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { type Dialect, qualified, quoted, type TableName } from "../dialects/dialect.ts";
import { KEY_COLUMN } from "../session.ts";

export function requireUsableName(dialect: Dialect, name: string): void {
  if (name === "" || name.includes("\0")) {
    throw new MleeError("input", `${quote(name)} cannot name a table or a column; rename it`);
  }
  if (dialect.isTooLong(name)) {
    throw new MleeError("input", `the name ${quote(name)} is too long for ${dialect.title}; shorten it`);
  }
}

export function requireStorable(dialect: Dialect, attributes: readonly Attribute[]): void {
  if (attributes.length === 0) throw new MleeError("input", "a table needs at least one attribute");
  for (const { name, type } of attributes) {
    requireUsableName(dialect, name);
    if (type === "relational") {
      throw new MleeError("unsupported", `a SQL table cannot hold the relational attribute ${quote(name)}; remove it`);
    }
  }
}

export function createStatement(
  dialect: Dialect,
  table: TableName,
  attributes: readonly Attribute[],
  hasKey: boolean,
): string {
  const { types } = dialect;
  const columns = attributes.map(({ name, type }) => {
    const sqlType = type === "numeric" ? types.number : type === "date" ? types.date : types.text;
    return `${quoted(dialect, name)} ${sqlType}`;
  });
  if (hasKey) columns.unshift(`${quoted(dialect, KEY_COLUMN)} ${types.key}`);
  return `CREATE TABLE ${qualified(dialect, table)} (${columns.join(", ")})`;
}
