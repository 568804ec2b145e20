import type { CellOptions, NoteListener } from "@mlee/cells";

export type { NoteListener };

/** These options apply to every format whose types are inferred from its cells. */
export interface InferenceOptions extends CellOptions {
  /** Whether the first row names the columns. Guessed if absent. */
  readonly header?: boolean;
  /** How many rows above the table to pass over. Guessed if absent. */
  readonly skipRows?: number;
  /** Whether to read totals and remarks below the table as rows. */
  readonly keepFooter?: boolean;
  /**
   * Whether every row below the header is read, so that results can be set beside the input: also rows of empty cells,
   * totals, and the blank lines of a single column. Only lines that are too short to be rows are still passed over.
   */
  readonly everyRow?: boolean;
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
  /** Lends threads to the scan of a large CSV file, as `(work) => withThreads(jobs, work)` with that of `@mlee/runner`. */
  readonly withThreads?: (work: () => void) => void;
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
