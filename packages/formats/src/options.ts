import type { Schema } from "@mlee/core-data";

/**
 * Columns are chosen by a comma-separated list of names, positions from 1 and ranges, as in `age,3,5-last`.
 * These options apply to every format whose types are inferred from its cells.
 */
export interface InferenceOptions {
  /** Whether the first row names the columns. Guessed if absent. */
  readonly header?: boolean;
  /** How many rows above the table to pass over. Guessed if absent. */
  readonly skipRows?: number;
  /** Whether to read totals and remarks below the table as rows. */
  readonly keepFooter?: boolean;
  /** Columns to read as nominal. */
  readonly nominal?: string;
  /** Columns to read as strings. */
  readonly string?: string;
  /** Columns to read as dates. */
  readonly date?: string;
  /** Columns to read as numbers. */
  readonly numeric?: string;
  /** The allowed labels of nominal columns, each as `COLUMNS:LABEL,LABEL,...`. */
  readonly labels?: readonly string[];
  /** Columns to read as labels, of which those that differ only in capitals, blanks or a final dot are one. */
  readonly mergeSpellings?: string;
  /** How dates are spelt, as a pattern of Java's SimpleDateFormat. */
  readonly dateFormat?: string;
  /** What stands for a missing value, in place of `?`. An empty cell is always missing. */
  readonly missing?: readonly string[];
  /** The decimal mark. Guessed if absent. */
  readonly decimal?: "." | ",";
}

/** How delimited text is read. What is absent is guessed from the file. */
export interface CsvOptions extends InferenceOptions {
  /** One character; `\t` and `tab` mean a tab, and `space` any run of blanks. */
  readonly separator?: string;
  /** The characters that may enclose a cell, with or without commas between them. */
  readonly enclosures?: string;
  /** How many rows are looked at to guess the layout. Types always rest on all rows. */
  readonly bufferRows?: number;
}

/** Receives each guess and warning as one line. */
export type NoteListener = (message: string) => void;

/** How a table is read. */
export interface ReadOptions extends CsvOptions {
  /** The name of a format. Found from the extension and the content if absent. */
  readonly format?: string;
  /** What to call bytes or a stream in messages. Its extension hints at the format. */
  readonly name?: string;
  /** A WHATWG encoding label, such as `windows-1250` or `shift_jis`. */
  readonly encoding?: string;
  /** Of a workbook: the name of the sheet, or its position from 1. By default the first that holds a table. */
  readonly sheet?: string | number;
  /** Where types are inferred, columns that this schema names get its types, labels and date patterns. */
  readonly like?: Schema;
  /** How many bad rows to gather before giving up; the error lists them all. 1 by default. */
  readonly maxProblems?: number;
  readonly onNote?: NoteListener;
}

/** How a table is written. */
export interface WriteOptions {
  /** The name of a format. By default that of the extension; ARFF for a stream. */
  readonly format?: string;
  /** For CSV and TSV: whether labels that a spreadsheet would run as formulas get a leading apostrophe. True by default. */
  readonly guardFormulas?: boolean;
  readonly onNote?: NoteListener;
}

/** What is used of Node's writable streams. It is spelt out so that these types need none of Node's. */
export interface OutputStream {
  write(chunk: string | Uint8Array, done: (error?: Error | null) => void): unknown;
  on(event: "error", listener: () => void): unknown;
  off(event: "error", listener: () => void): unknown;
}
