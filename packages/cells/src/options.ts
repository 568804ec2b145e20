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
  /** Whether the day (`dmy`) or the month (`mdy`) comes first in dates such as 03/04/2024. */
  readonly dateOrder?: "dmy" | "mdy";
  /** What stands for a missing value, in place of `?`. An empty cell is always missing. */
  readonly missing?: readonly string[];
  /** The decimal mark. Guessed if absent. */
  readonly decimal?: "." | ",";
  /**
   * The training data's schema. Columns that it names get its types and labels, and are read by its `reading`, under
   * any other option that is given. One that is ambiguous, or mostly cannot be matched, is refused. Labels that the
   * schema lacks follow its own, and a model takes them for missing. Other columns give no note and no error.
   */
  readonly like?: Schema;
  /** Columns that will not be used, and so give no note and no error. Each item is a name, or else a range. */
  readonly unused?: readonly string[];
  /**
   * Columns, named likewise, to copy as they were typed, whatever they are read as. The copies follow the last column of the table and
   * of each batch, and `verbatimOf(batch)` gives them as a table of their own. Where types are inferred they are
   * strings, of which only an empty cell is missing; elsewhere they keep the type that the file declares.
   */
  readonly verbatim?: readonly string[];
}

/** Receives each guess and warning as one line. */
export type NoteListener = (message: string) => void;
