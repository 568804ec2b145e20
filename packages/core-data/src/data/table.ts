import type { Dataset, Schema } from "./dataset.ts";

/** An opened table. The rows of a stream can be taken once, by `read` or by `batches`; those of a file again and again. */
export interface Table {
  /** The name of its format. */
  readonly format: string;
  /** The file's name without its folder, `.gz` and extension. */
  readonly stem: string;
  /** False if the types are inferred from the cells, as in CSV. */
  readonly declaresTypes: boolean;
  /** The attributes alone. Where types are inferred, this takes a pass over the rows. */
  structure(): Promise<Schema>;
  read(): Promise<Dataset>;
  /** The rows, `size` at a time. All batches have the same attributes, and an empty table gives one empty batch. */
  batches(size?: number): AsyncIterable<Dataset>;
  /** Lets go of a stream whose rows are not wanted. Files need no closing. */
  close(): Promise<void>;
}
