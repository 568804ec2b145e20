import { conform } from "../data/conform.ts";
import { type Dataset, type Schema, schemaOf } from "../data/dataset.ts";
import { requireCapabilities } from "./capabilities.ts";
import { type Context, createContext, type RunOptions } from "./context.ts";
import { type Algorithm, type Declaration, type Definition, defineAlgorithm } from "./definition.ts";
import type { OptionSet, OptionValues } from "./option.ts";

/** What a filter declares about itself. Each default is the safe one. */
export interface FilterNature<Answer = boolean> {
  /** The state depends on the schema alone and no rows are changed, so a file can pass batch by batch. Default: false. */
  readonly streams: Answer;
  /**
   * It learns from the training rows or resamples them, so it must be fitted inside each fold. One that does not may be
   * applied to the whole table before any split. Default: true, unless it streams.
   */
  readonly learns: Answer;
  /** Each training row stays in its place, with its weight. Default: true, unless it has `applyToTraining`. */
  readonly keepsRows: Answer;
  /** Whatever the table, `apply` leaves the target's name, labels and values as they are. Default: false. */
  readonly keepsTarget: Answer;
}

/** What `defineFilter` takes. */
export interface FilterDeclaration<Options extends OptionSet, State>
  extends Declaration<Options>,
    Partial<FilterNature<boolean | ((options: OptionValues<Options>) => boolean)>> {
  /** Learns from the first batch. The state must be plain data. */
  fit(train: Dataset, options: OptionValues<Options>, context: Context): State;
  /** Transforms a batch that is laid out as the first was. Row `i` of the result comes from row `i` alone. */
  apply(state: State, rows: Dataset, options: OptionValues<Options>): Dataset;
  /** For filters that add, drop, reorder or reweigh rows: used in place of `apply` on the first batch only. */
  applyToTraining?(state: State, train: Dataset, options: OptionValues<Options>, context: Context): Dataset;
}

/** A filter with its options chosen. */
export interface Filter<State = unknown> extends Algorithm<"filter">, FilterNature {
  /** Fits on `train`, and gives what the filter makes of it. */
  fit(train: Dataset, run?: RunOptions): { readonly fitted: FittedFilter<State>; readonly output: Dataset };
  restore(schema: Schema, state: State): FittedFilter<State>;
}

/** A fitted filter. It is wholly given by its filter, schema and state. */
export interface FittedFilter<State = unknown> {
  readonly filter: Filter<State>;
  /** That of the batch it was fitted on. */
  readonly schema: Schema;
  readonly state: State;
  /** Transforms later rows and keeps each in its place. Attributes and labels are matched by name. */
  apply(rows: Dataset): Dataset;
}

/** What `defineFilter` returns. Call it with options to get a `Filter`. */
export type FilterDefinition<Values = Record<never, unknown>, State = unknown> = Definition<
  "filter",
  Filter<State>,
  Values
>;

/** Declares a filter. The result is called with options, as in `normalise().fit(train).fitted.apply(test)`. */
export function defineFilter<State, Options extends OptionSet = Record<never, never>>(
  declaration: FilterDeclaration<Options, State>,
): FilterDefinition<OptionValues<Options>, State> {
  return defineAlgorithm("filter", declaration, (algorithm, options) => {
    const declared = (trait: keyof FilterNature, byDefault: boolean): boolean => {
      const answer = declaration[trait] ?? byDefault;
      return typeof answer === "function" ? answer(options) : answer;
    };
    const streams = declared("streams", false);
    const filter: Filter<State> = {
      ...algorithm,
      streams,
      learns: declared("learns", !streams),
      keepsRows: declared("keepsRows", declaration.applyToTraining === undefined),
      keepsTarget: declared("keepsTarget", false),
      restore: (schema, state) => ({
        filter,
        schema,
        state,
        apply: (rows) => declaration.apply(state, conform(rows, schema), options),
      }),
      fit: (train, run) => {
        requireCapabilities(declaration.name, algorithm.capabilities, train);
        const context = createContext(run);
        const state = declaration.fit(train, options, context);
        const fitted = filter.restore(schemaOf(train), state);
        return { fitted, output: declaration.applyToTraining?.(state, train, options, context) ?? fitted.apply(train) };
      },
    };
    return filter;
  });
}
