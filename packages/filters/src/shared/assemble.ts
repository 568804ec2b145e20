// Putting a filter's output together. Columns that it does not touch are shared with its input.
import {
  type Attribute,
  asCodes,
  type Column,
  columnOf,
  compact,
  createDataset,
  type Dataset,
  sparseColumnOf,
} from "@mlee/core-data";

/** An attribute with its cells, one for each row that the table shows. */
export interface Field {
  readonly attribute: Attribute;
  readonly column: Column;
}

/** Gives each name back, or with `_2`, `_3`... after it if it is taken, and counts the result as taken. */
export function nameGiver(taken: Iterable<string> = []): (wanted: string) => string {
  const names = new Set(taken);
  // Where each name's search ended, so that many equal names do not each start from 2.
  const lastCopies = new Map<string, number>();
  return (wanted) => {
    let name = wanted;
    let copy = lastCopies.get(wanted) ?? 1;
    while (names.has(name)) name = `${wanted}_${++copy}`;
    if (copy > 1) lastCopies.set(wanted, copy);
    names.add(name);
    return name;
  };
}

/**
 * `data` with the fields that `replace` gives in the place of each attribute in `indices`, and `added` at the end.
 * `replace` gets a table without a view, and the place of the attribute in `indices`.
 * A new name that is taken gets a suffix. The target stays the target if one field takes its place.
 */
export function replaceFields(
  data: Dataset,
  indices: readonly number[],
  replace: (rows: Dataset, index: number, at: number) => readonly Field[],
  added: readonly Field[] = [],
): Dataset {
  if (indices.length === 0 && added.length === 0) return data;
  const rows = compact(data);
  const replacements = new Map(indices.map((index, at) => [index, replace(rows, index, at)]));
  const kept = rows.attributes.filter((_, index) => !replacements.has(index));
  const freeName = nameGiver(kept.map(({ name }) => name));
  const attributes: Attribute[] = [];
  const columns: Column[] = [];
  const add = ({ attribute, column }: Field): void => {
    const name = freeName(attribute.name);
    attributes.push(name === attribute.name ? attribute : { ...attribute, name });
    columns.push(column);
  };
  let target: number | undefined;
  for (const [index, attribute] of rows.attributes.entries()) {
    const fields = replacements.get(index);
    if (index === rows.target && (fields === undefined || fields.length === 1)) target = attributes.length;
    if (fields !== undefined) fields.forEach(add);
    else {
      attributes.push(attribute);
      columns.push(rows.columns[index]);
    }
  }
  added.forEach(add);
  return createDataset({ ...rows, attributes, columns, target });
}

/** `data` with more attributes at its end. A name that is taken gets a suffix. */
export function appendFields(data: Dataset, added: readonly Field[]): Dataset {
  return replaceFields(data, [], () => [], added);
}

/** A dense field with as many rows as `rows`, stored without its zeros if the column at `index` is. */
export function storedLike(rows: Dataset, index: number, { attribute, column }: Field): Field {
  if (rows.columns[index].kind !== "sparse") return { attribute, column };
  return { attribute, column: sparseColumnOf({ ...rows, attributes: [attribute], columns: [column] }, 0) };
}

/** The attributes at `indices` with their cells, and with `prefix` before their names. */
export function fieldsOf(data: Dataset, indices: readonly number[], prefix: string): Field[] {
  return indices.map((index) => ({
    attribute: { ...data.attributes[index], name: prefix + data.attributes[index].name },
    column: columnOf(data, index),
  }));
}

/** `replaceFields` for a list that has an item for each attribute to replace. */
export function replaceEach<Item extends { readonly index: number }>(
  data: Dataset,
  items: readonly Item[],
  replace: (rows: Dataset, item: Item) => readonly Field[],
): Dataset {
  const indices = items.map(({ index }) => index);
  return replaceFields(data, indices, (rows, _index, at) => replace(rows, items[at]));
}

/** `values` holds numbers or codes, with NaN for missing. */
export function fieldOf(attribute: Attribute, values: Float64Array): Field {
  if (attribute.type === "nominal") return { attribute, column: { kind: "codes", values: asCodes(values) } };
  return { attribute, column: { kind: "numbers", values } };
}

export function numericField(name: string, values: Float64Array): Field {
  return fieldOf({ name, type: "numeric" }, values);
}
