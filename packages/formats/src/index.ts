export type { Table } from "@mlee/core-data";
export { type CheckOptions, type CheckResult, checkTable } from "./check.ts";
export { type FormatInfo, listFormats } from "./formats.ts";
export { openTable, readDataset } from "./open.ts";
export type { CsvOptions, InferenceOptions, NoteListener, OutputStream, ReadOptions, WriteOptions } from "./options.ts";
export { type Problem, problemsOf } from "./problems.ts";
export type { Source } from "./source/input.ts";
export { type Destination, writeBatches, writeDataset } from "./write.ts";
