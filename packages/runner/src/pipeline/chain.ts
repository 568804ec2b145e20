import { type Dataset, type Filter, type FittedFilter, type Random, type Schema, schemaOf } from "@mlee/core-data";

/** Filters that were fitted one after the other. */
export interface FittedChain {
  /** That of the rows it was fitted on. */
  readonly schema: Schema;
  readonly filters: readonly FittedFilter[];
  /** What became of those rows. */
  readonly output: Dataset;
  apply(rows: Dataset): Dataset;
}

/**
 * Fits each filter on the output of the one before. Each draws from the stream of its position, so that adding a filter
 * changes no other draws. A chain that goes on from `start` earlier filters draws as the whole would.
 */
export function fitChain(filters: readonly Filter[], train: Dataset, random: Random, start = 0): FittedChain {
  const steps: FittedFilter[] = [];
  let output = train;
  for (const [position, filter] of filters.entries()) {
    const step = filter.fit(output, { random: random.derive("filter", start + position) });
    steps.push(step.fitted);
    output = step.output;
  }
  const apply = (rows: Dataset): Dataset => steps.reduce((data, step) => step.apply(data), rows);
  return { schema: schemaOf(train), filters: steps, output, apply };
}
