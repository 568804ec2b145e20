// Copies of columns as they were typed. They travel as further columns, under names that no file has.
import { type Attribute, type Dataset, rangeOfOption, selectAttributes } from "@mlee/core-data";
import type { CellOptions } from "./options.ts";

const PREFIX = "\0verbatim ";

/** The positions of the columns that the option `verbatim` names. */
export function verbatimColumns(names: readonly string[], { verbatim = [] }: CellOptions): number[] {
  const columnsOf = (item: string): number[] =>
    names.includes(item) ? [names.indexOf(item)] : rangeOfOption("--keep", item, names, { noun: "column" });
  return [...new Set(verbatim.flatMap(columnsOf))];
}

/** The attribute for the copy of a column: a string, unless the column declares a type. */
export function verbatimAttribute(column: Attribute | { readonly name: string }): Attribute {
  return { type: "string", ...column, name: PREFIX + column.name };
}

/** The columns that the read option `verbatim` named, under their own names and in its order. */
export function verbatimOf(data: Dataset): Dataset {
  const positions = data.attributes.flatMap(({ name }, at) => (name.startsWith(PREFIX) ? at : []));
  const copies = selectAttributes(data, positions);
  const attributes = copies.attributes.map((copy) => ({ ...copy, name: copy.name.slice(PREFIX.length) }));
  return { ...copies, attributes };
}
