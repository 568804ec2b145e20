import {
  createContext,
  type Dataset,
  type Filter,
  type FittedFilter,
  MleeError,
  type RunOptions,
  requireKeptTarget,
  tiesOf,
} from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";

/** How a chain of filters is fitted. */
export interface ChainOptions extends RunOptions {
  /** The position of the first filter, for a chain that is fitted in pieces. The pieces then draw what the whole would. */
  readonly start?: number;
  /** Refuses a filter that changes the target's values, for predictions that are scored against the original ones. */
  readonly keepTarget?: boolean;
}

/** Filters that were fitted one after the other. */
export interface FittedChain {
  readonly filters: readonly FittedFilter[];
  /** What they made of the training rows. */
  readonly output: Dataset;
}

/** Fits each filter on the output of the one before. Each has its own random stream, so adding one changes no other. */
export function fitChain(filters: readonly Filter[], train: Dataset, options: ChainOptions = {}): FittedChain {
  const { start = 0, keepTarget = false } = options;
  const { random, signal } = createContext(options);
  let output = train;
  const fitted = filters.map((filter, position) => {
    const step = filter.fit(output, { random: random.derive("filter", start + position), signal });
    if (keepTarget && !filter.keepsTarget) requireKeptTarget(step.fitted, output, step.output);
    output = filter.keepsRows ? { ...step.output, ...tiesOf(output) } : step.output;
    return step.fitted;
  });
  return { filters: fitted, output };
}

/** Passes new rows through fitted filters. Each row keeps its place. */
export function applyChain(filters: readonly FittedFilter[], data: Dataset): Dataset {
  return filters.reduce((rows, fitted) => {
    const output = fitted.apply(rows);
    if (output.rowCount === data.rowCount) return output;
    const made = `made ${countOf(output.rowCount, "test row")} of ${data.rowCount}`;
    throw new MleeError("input", `${fitted.filter.definition.name} ${made}; a filter must keep each test row`);
  }, data);
}
