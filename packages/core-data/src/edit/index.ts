export { appendRows } from "./append.ts";
export {
  type AddAttributeOptions,
  type AttributeChanges,
  addAttribute,
  appendAttributes,
  renameAttributes,
  replaceAttribute,
  updateAttribute,
} from "./attributes.ts";
export { toNominal, toNumeric, toText } from "./convert.ts";
export { toDense, toSparse } from "./density.ts";
export { renameLabels, withLabels } from "./labels.ts";
export { parseRange, type RangeOptions } from "./range.ts";
export { fromColumns, fromRecords, type InferOptions, type RowInput, type RowRecord, toRecords } from "./records.ts";
export { type AddRowsOptions, addRows, dropRows, sliceRows } from "./rows.ts";
export { type Resample, type ResampleOptions, resampleRows, shuffleRows, stratifyRows } from "./sample.ts";
export { fillMissing, mapCells, setCells } from "./set-cells.ts";
export { type SortKey, sortRows } from "./sort.ts";
