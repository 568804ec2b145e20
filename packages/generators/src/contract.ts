import type { Algorithm, Attribute, Dataset, RunOptions } from "@mlee/core-data";

/** An endless supply of rows. */
export interface RowSource {
  /** Numeric, date or nominal. */
  readonly attributes: readonly Attribute[];
  /** The position of the attribute to predict, if there is one. */
  readonly target?: number;
  /** Fills `row` with the next row: a number or a label's position per attribute, and NaN for a missing value. */
  draw(row: Float64Array): void;
}

/** `rows` and `seed` take the place of the generator's options of those names. */
export interface GenerateOptions extends RunOptions {
  readonly rows?: number;
}

/** How to cut the rows into batches. */
export interface BatchOptions extends GenerateOptions {
  /** Rows per batch; by default as many as make about 65,000 cells. It has no effect on the rows. */
  readonly batchSize?: number;
}

/** A generator with its options chosen. A seed gives one endless table, of which both methods return the start. */
export interface DataGenerator extends Algorithm<"generator"> {
  /** The rows as one table. */
  generate(options?: GenerateOptions): Dataset;
  /** The rows in batches, each made when it is asked for. There is at least one, even if it has no rows. */
  batches(options?: BatchOptions): Iterable<Dataset>;
}

declare module "@mlee/core-data" {
  interface AlgorithmKinds {
    generator: DataGenerator;
  }
}
