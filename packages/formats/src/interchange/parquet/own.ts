// Reading a file that carries our schema.
import {
  type Attribute,
  type CellInput,
  type Column,
  columnFrom,
  createDataset,
  type Dataset,
  isMleeError,
  MleeError,
} from "@mlee/core-data";
import { LineFault } from "../../problems.ts";
import { Entries } from "../../scan/entries.ts";
import { RowBuilder } from "../declared/rows.ts";
import { parseJson } from "../json/parser.ts";
import { bagRows } from "./bags.ts";
import type { Group, GroupReading, ParquetFile } from "./file.ts";
import { columnName, denseColumns, type Layout } from "./layout.ts";

function denseColumn(attribute: Attribute, values: readonly unknown[]): Column {
  if (attribute.type !== "relational") return columnFrom(attribute, values as CellInput[]);
  const bag = new RowBuilder({ relation: attribute.name, attributes: attribute.attributes, target: undefined }, false);
  const bags = values.map((json) => (typeof json === "string" ? bag.tableOf(bagRows(parseJson(json))) : null));
  return { kind: "bags", values: bags };
}

function isValueOf(attribute: Attribute, value: number): boolean {
  return attribute.type !== "nominal" || Number.isNaN(value) || attribute.values[value] !== undefined;
}

function sparseColumns({ schema: { attributes }, sparse, prefix }: Layout, { columns, rowCount }: Group): Column[] {
  if (sparse.length === 0) return [];
  const [indices, values] = ["indices", "values"].map((name) => columns.get(prefix + name) as (number[] | undefined)[]);
  const listed = new Set(sparse);
  const entries = new Entries();
  for (let row = 0; row < rowCount; row++) {
    let previous = -1;
    for (const [at, column] of (indices[row] ?? []).entries()) {
      const value = values[row]?.[at] ?? NaN;
      if (!(column > previous && listed.has(column) && isValueOf(attributes[column], value))) {
        throw new LineFault(`row ${row + 1}: bad sparse entry ${column}:${value}`);
      }
      entries.add(row, column, value);
      previous = column;
    }
  }
  return entries.take(attributes.length, rowCount);
}

/** Undefined if the columns are not those of the schema: other tools keep the metadata of a table that they change. */
export function ownReading(parquet: ParquetFile, layout: Layout): GroupReading | undefined {
  const { schema, sparse, prefix } = layout;
  const dense = denseColumns(layout);
  const present = new Set(parquet.columns.map(({ element }) => element.name));
  const names = dense.map((column) => columnName(layout, column));
  if (sparse.length > 0) names.push(`${prefix}indices`, `${prefix}values`);
  if (present.has(`${prefix}weight`)) names.push(`${prefix}weight`);
  if (names.length !== present.size || !names.every((name) => present.has(name))) return undefined;

  function datasetOf(group: Group): Dataset {
    try {
      const columns = sparseColumns(layout, group);
      for (const column of dense) {
        const attribute = schema.attributes[column];
        columns[column] = denseColumn(attribute, group.columns.get(columnName(layout, column)) ?? []);
      }
      const weights = group.columns.get(`${prefix}weight`);
      return createDataset({ ...schema, columns, weights: weights && Float64Array.from(weights, Number) });
    } catch (fault) {
      if (!(fault instanceof LineFault || isMleeError(fault))) throw fault;
      const place = group.firstRow === 0 ? "" : `after the first ${group.firstRow} rows, `;
      throw new MleeError("input", `the rows do not fit the file's own schema: ${place}${fault.message}`, {
        file: parquet.name,
      });
    }
  }
  async function* groups(): AsyncIterable<Dataset> {
    for await (const group of parquet.groups(names)) yield datasetOf(group);
  }
  return { schema, groups };
}
