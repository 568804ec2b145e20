import { bagsOf, codesOf, numbersOf, textsOf } from "./cells.ts";
import type { Column } from "./column.ts";
import { type AttributeRef, attributeIndex, type Dataset } from "./dataset.ts";
import { sparseColumnOf } from "./sparse.ts";

/** An attribute's column with exactly this data set's rows, ready for `createDataset`. Sparse stays sparse. */
export function columnOf(data: Dataset, attribute: AttributeRef): Column {
  const column = data.columns[attributeIndex(data, attribute)];
  if (data.view === undefined) return column;
  switch (column.kind) {
    case "numbers":
      return { kind: "numbers", values: numbersOf(data, attribute) };
    case "codes":
      return { kind: "codes", values: codesOf(data, attribute) };
    case "sparse":
      return sparseColumnOf(data, attribute);
    case "texts":
      return { kind: "texts", values: textsOf(data, attribute) };
    case "bags":
      return { kind: "bags", values: bagsOf(data, attribute) };
  }
}

/** The same table, storing only the rows that it shows. A model that keeps rows must keep them this way. */
export function compact(data: Dataset): Dataset {
  if (data.view === undefined) return data;
  return { ...data, view: undefined, columns: data.columns.map((_, index) => columnOf(data, index)) };
}

type Numbers = Float64Array | Int32Array;

function arraysOf(column: Column): Numbers[] {
  if (column.kind === "sparse") return [column.rows, column.values];
  return column.kind === "numbers" || column.kind === "codes" ? [column.values] : [];
}

/** The same table in memory that threads share: sending it to a thread copies no number and no code. */
export function shareColumns(data: Dataset): Dataset {
  const padded = (array: Numbers): number => Math.ceil(array.byteLength / 8) * 8;
  const isPrivate = (array: Numbers): boolean => !(array.buffer instanceof SharedArrayBuffer);
  const arrays = data.columns.flatMap(arraysOf).filter(isPrivate);
  // One buffer for all: a sparse table can have tens of thousands of tiny columns.
  const buffer = new SharedArrayBuffer(arrays.reduce((bytes, array) => bytes + padded(array), 0));
  let offset = 0;
  const move = <List extends Numbers>(array: List): List => {
    if (!isPrivate(array)) return array;
    const { length } = array;
    const moved =
      array.BYTES_PER_ELEMENT === 8 ? new Float64Array(buffer, offset, length) : new Int32Array(buffer, offset, length);
    moved.set(array);
    offset += padded(array);
    return moved as List;
  };
  const columns = data.columns.map((column): Column => {
    if (column.kind === "sparse") return { ...column, rows: move(column.rows), values: move(column.values) };
    if (column.kind === "numbers") return { kind: "numbers", values: move(column.values) };
    return column.kind === "codes" ? { kind: "codes", values: move(column.values) } : column;
  });
  return { ...data, columns };
}
