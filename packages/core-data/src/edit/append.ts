import { type Attribute, labelsOf } from "../data/attribute.ts";
import { bagsOf, codesOf, missingCount, numbersOf, textsOf, weightsOf } from "../data/cells.ts";
import type { Column, SparseColumn } from "../data/column.ts";
import { conform } from "../data/conform.ts";
import { createDataset, type Dataset } from "../data/dataset.ts";
import { sparseColumnOf } from "../data/sparse.ts";
import { selectAttributes } from "../data/views.ts";
import { MleeError } from "../errors.ts";
import { joined } from "../special/vectors.ts";
import { listOf, quote } from "../text/phrases.ts";
import { didYouMean } from "../text/suggest.ts";

function joinSparse(parts: readonly SparseColumn[]): SparseColumn {
  let length = 0;
  const rows = parts.map((part) => {
    length += part.length;
    return part.rows.map((row) => row + length - part.length);
  });
  const values = parts.map((part) => part.values);
  return { kind: "sparse", length, rows: joined(Int32Array, rows), values: joined(Float64Array, values) };
}

function joinColumn(tables: readonly Dataset[], index: number): Column {
  const each = <Part>(read: (table: Dataset, index: number) => Part): Part[] =>
    tables.map((table) => read(table, index));
  if (tables.some((table) => table.columns[index].kind === "sparse")) return joinSparse(each(sparseColumnOf));
  switch (tables[0].attributes[index].type) {
    case "nominal":
      return { kind: "codes", values: joined(Int32Array, each(codesOf)) };
    case "string":
      return { kind: "texts", values: each(textsOf).flat() };
    case "relational":
      return { kind: "bags", values: each(bagsOf).flat() };
    default:
      return { kind: "numbers", values: joined(Float64Array, each(numbersOf)) };
  }
}

/** Where each of `wanted` stands among `have`, which must hold the same names. */
function matchNames(wanted: readonly Attribute[], have: readonly Attribute[], where: string): number[] {
  const positions = new Map(have.map((attribute, index) => [attribute.name, index]));
  const lacking = wanted.map((attribute) => attribute.name).filter((name) => !positions.has(name));
  if (lacking.length > 0) {
    const hint = didYouMean(lacking[0], positions.keys()) || " Attributes are matched by name.";
    throw new MleeError("input", `cannot append ${where}: it lacks ${listOf(lacking.map(quote))}.${hint}`);
  }
  if (have.length > wanted.length) {
    const known = new Set(wanted.map((attribute) => attribute.name));
    const extra = listOf(have.flatMap(({ name }) => (known.has(name) ? [] : [quote(name)])));
    throw new MleeError("input", `cannot append ${where}: only it has ${extra}; drop or add attributes first`);
  }
  return wanted.map((attribute) => positions.get(attribute.name) as number);
}

/** An attribute that can hold the cells of both. The labels of `known` keep their places. */
function unite(known: Attribute, next: Attribute, where: string): Attribute {
  if (known === next) return known;
  if (known.type === "relational" && next.type === "relational") {
    const inside = `${quote(known.name)} of ${where}`;
    const positions = matchNames(known.attributes, next.attributes, inside);
    const attributes = known.attributes.map((inner, at) => unite(inner, next.attributes[positions[at]], inside));
    return { ...known, attributes };
  }
  if (known.type === "nominal" && next.type === "nominal") {
    const values = [...new Set([...known.values, ...labelsOf(next)])];
    return values.length === known.values.length ? known : { ...known, values };
  }
  if (known.type === next.type || (known.type === "string" && next.type === "nominal")) return known;
  if (known.type === "nominal" && next.type === "string") return next;
  const problem = `attribute ${quote(known.name)} is ${next.type} there, but ${known.type} in the rows before`;
  throw new MleeError("input", `cannot append ${where}: ${problem}; give both the same type`);
}

function unitedAttribute(tables: readonly Dataset[], index: number): Attribute {
  const isEmpty = (table: Dataset): boolean => missingCount(table, index) === table.rowCount;
  // The type of an empty column is only a reader's guess, so it yields to that of a column with values.
  const sameType = tables.every((table) => table.attributes[index].type === tables[0].attributes[index].type);
  const { type } = (sameType ? tables[0] : (tables.find((table) => !isEmpty(table)) ?? tables[0])).attributes[index];
  const telling = tables.filter((table) => table.attributes[index].type === type || !isEmpty(table));
  return telling.reduce(
    (known, table) => unite(known, table.attributes[index], quote(table.relation)),
    telling[0].attributes[index],
  );
}

/**
 * The rows of all the tables, one after the other, with the relation, target and attribute order of the first.
 * Attributes and labels are matched by name, and new labels follow the known ones. Sparse columns stay sparse.
 */
export function appendRows(first: Dataset, ...others: Dataset[]): Dataset {
  if (others.length === 0) return first;
  const align = (table: Dataset): Dataset =>
    selectAttributes(table, matchNames(first.attributes, table.attributes, quote(table.relation)));
  const aligned = [first, ...others.map(align)];
  const attributes = first.attributes.map((_, index) => unitedAttribute(aligned, index));
  const schema = { relation: first.relation, attributes, target: first.target, reading: first.reading };
  const tables = aligned.map((table) => conform(table, schema));
  const rowCount = tables.reduce((sum, table) => sum + table.rowCount, 0);
  const columns = attributes.map((_, index) => joinColumn(tables, index));
  const isWeighted = tables.some((table) => table.weights !== undefined);
  const weights = isWeighted ? joined(Float64Array, tables.map(weightsOf)) : undefined;
  return createDataset({ ...schema, columns, rowCount, weights });
}
