import type { Schema } from "@mlee/core-data";

/**
 * Columns are chosen by a comma-separated list of names, positions from 1 and ranges, as in `age,3,5-last`.
 * These options apply to every format whose types are inferred from its cells.
 */
export interface CellOptions {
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
  /** Where types are inferred, columns that this schema names get its types, labels and date patterns. */
  readonly like?: Schema;
}

/** Receives each guess and warning as one line. */
export type NoteListener = (message: string) => void;
