import { type CellInput, columnFrom } from "../data/build.ts";
import { type Cell, cellsOf, missingCount } from "../data/cells.ts";
import type { Column } from "../data/column.ts";
import { type AttributeRef, attributeIndex, type Dataset, outOfRange } from "../data/dataset.ts";
import { sparseColumnOf } from "../data/sparse.ts";
import { compact } from "../data/storage.ts";
import { MleeError } from "../errors.ts";
import { countOf } from "../text/phrases.ts";
import { cellFor, type RowInput } from "./records.ts";

type Change = (cell: Cell, row: number) => unknown;

function changedColumn(data: Dataset, index: number, change: Change): Column {
  const attribute = data.attributes[index];
  const cells = cellsOf(data, index).map((cell, row) => cellFor(attribute, change(cell, row)));
  const column = columnFrom(attribute, cells);
  if (data.columns[index].kind !== "sparse") return column;
  return sparseColumnOf({ ...data, attributes: [attribute], columns: [column], view: undefined }, 0);
}

function applyChanges(data: Dataset, changes: ReadonlyMap<number, Change>): Dataset {
  if (changes.size === 0) return data;
  const shown = compact(data);
  const columns = shown.columns.map((column, index) => {
    const change = changes.get(index);
    return change === undefined ? column : changedColumn(shown, index, change);
  });
  return { ...shown, columns };
}

function cellsByPosition(data: Dataset, cells: RowInput): [number, unknown][] {
  if (!Array.isArray(cells)) return Object.entries(cells).map(([name, cell]) => [attributeIndex(data, name), cell]);
  if (cells.length === data.attributes.length) return [...cells.entries()];
  throw new MleeError("input", `expected ${countOf(data.attributes.length, "value")}, found ${cells.length}`);
}

/** The data set with the named cells of one row changed, or with the whole row if `cells` is an array. */
export function setCells(data: Dataset, row: number, cells: RowInput): Dataset {
  if (!(Number.isInteger(row) && row >= 0 && row < data.rowCount)) throw outOfRange("row", row, data.rowCount);
  const changes = new Map<number, Change>();
  for (const [index, value] of cellsByPosition(data, cells))
    changes.set(index, (cell, at) => (at === row ? value : cell));
  return applyChanges(data, changes);
}

/** The data set with each cell of one attribute replaced by what `change` makes of it. The type stays. */
export function mapCells(
  data: Dataset,
  attribute: AttributeRef,
  change: (cell: Cell, row: number) => CellInput,
): Dataset {
  return applyChanges(data, new Map([[attributeIndex(data, attribute), change]]));
}

/** The data set with its missing cells replaced by the given value for their attribute, where one is given. */
export function fillMissing(data: Dataset, values: RowInput): Dataset {
  const changes = new Map<number, Change>();
  for (const [index, value] of cellsByPosition(data, values)) {
    if (missingCount(data, index) > 0) changes.set(index, (cell) => cell ?? value);
  }
  return applyChanges(data, changes);
}
