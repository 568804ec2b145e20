import type { AttributeType } from "../data/attribute.ts";
import { isMissing } from "../data/build.ts";
import { MleeError } from "../errors.ts";
import { isDate } from "../text/dates.ts";
import { quote, showValue } from "../text/phrases.ts";

const TYPE_OF_KIND = {
  number: "numeric",
  text: "nominal",
  boolean: "nominal",
  Date: "date",
  "list of records": "relational",
} as const;

type Kind = keyof typeof TYPE_OF_KIND;

function kindOf(cell: unknown): Kind | undefined {
  if (typeof cell === "number") return "number";
  if (typeof cell === "string") return "text";
  if (typeof cell === "boolean") return "boolean";
  if (isDate(cell)) return "Date";
  return Array.isArray(cell) ? "list of records" : undefined;
}

/** The type that a column's JavaScript values have. They must agree: one stray word does not make numbers labels. */
export function inferType(name: string, cells: ArrayLike<unknown>): AttributeType {
  let known: Kind | undefined;
  for (let row = 0; row < cells.length; row++) {
    if (isMissing(cells[row])) continue;
    const kind = kindOf(cells[row]);
    known ??= kind;
    if (kind !== undefined && kind === known) continue;
    const place = `row ${row + 1}, attribute ${quote(name)}`;
    const expected = known === undefined ? "a number, text, boolean, Date or list of records" : `a ${known} as above`;
    const wayOut = "correct it, use null for a missing value, or give the attribute's type in `types`";
    throw new MleeError("input", `${place}: expected ${expected}, got ${showValue(cells[row])}; ${wayOut}`);
  }
  return TYPE_OF_KIND[known ?? "number"];
}

/** Numbers ascend, booleans are always both there, and texts keep their order of appearance. */
export function inferLabels(cells: ArrayLike<unknown>): string[] {
  const values = [...new Set(Array.from(cells))].filter((cell) => !isMissing(cell));
  if (values.length > 0 && values.every((value) => typeof value === "boolean")) return ["false", "true"];
  if (values.every((value) => typeof value === "number")) values.sort((a, b) => a - b);
  // An object is no label. It is left for the column's own check, which names its row.
  return [...new Set(values.filter((value) => typeof value !== "object").map(String))];
}
