export { appendRows } from "./append.ts";
export { toNominal, toNumeric, toText } from "./convert.ts";
export { parseRange, type RangeOptions } from "./range.ts";
