import { createRandom, type Dataset, type Filter, type FittedFilter, type Schema, schemaOf } from "@mlee/core-data";

export interface FittedChain {
  /** That of the rows it was fitted on. */
  readonly schema: Schema;
  /** What became of those rows. */
  readonly output: Dataset;
  apply(rows: Dataset): Dataset;
}

/** Each filter draws from the stream that it would have in "mlee train". */
export function fitChain(filters: readonly Filter[], train: Dataset, seed: number): FittedChain {
  const random = createRandom(seed);
  const steps: FittedFilter[] = [];
  let output = train;
  for (const [position, filter] of filters.entries()) {
    const step = filter.fit(output, { random: random.derive("filter", position) });
    steps.push(step.fitted);
    output = step.output;
  }
  return { schema: schemaOf(train), output, apply: (rows) => steps.reduce((data, step) => step.apply(data), rows) };
}
