import { conform, conformInputs } from "../data/conform.ts";
import { classesOf, type Dataset, type Schema, schemaOf } from "../data/dataset.ts";
import { labelledRows, rowsWithWeight } from "../data/views.ts";
import { MleeError } from "../errors.ts";
import { type Capabilities, requireCapabilities } from "./capabilities.ts";
import { type Context, createContext, NEVER_ABORTED, type RunOptions, type StopSignal } from "./context.ts";
import { type Algorithm, type Declaration, type Definition, defineAlgorithm } from "./definition.ts";
import type { OptionSet, OptionValues } from "./option.ts";
import { exactly, type FitInParts, type PartsDeclaration, type PartsOptions } from "./parts.ts";
import { type Predictions, toPredictions } from "./predictions.ts";
import { printableSchema } from "./printable.ts";
import type { Validated, Validation } from "./validation.ts";

/** A tree for drawing. Nodes are listed parents first, so that no depth overflows a stack. */
export type TreeDiagram = readonly {
  /** The attribute tested, or a leaf's verdict. */
  readonly label: string;
  /** A position in this list; absent for the root. */
  readonly parent?: number;
  /** The outcome of the parent's test that leads here. */
  readonly branch?: string;
}[];

/** What preparation needs to know of a learner, to give it the table in the form that suits it. */
export interface LearnerTraits {
  /** It looks at no input, so nothing is prepared for it. */
  readonly ignoresInputs?: boolean;
  /** It adds up the inputs' effects on a number, so it is also tried on the logarithm of a skewed target. */
  readonly linear?: boolean;
  /** It weighs each label by itself and holds rare ones back, so it gets a column of many labels as it is. */
  readonly suitsLabels?: boolean;
  /** It encodes a column of any number of labels by itself. */
  readonly encodesLabels?: boolean;
  /** It has the options `measure` and `costs`, and works towards them by itself. */
  readonly takesGoal?: boolean;
}

/** How far off a model was on rows that it had not seen, in no order. */
export interface HeldOutErrors {
  /** For classes, the probability that the true one was given. For numbers, the target less the prediction. */
  readonly scores: Float64Array;
  /** For numbers, each row's prediction. */
  readonly predicted?: Float64Array;
}

/** What `defineLearner` takes. */
export interface LearnerDeclaration<Options extends OptionSet, State> extends Declaration<Options> {
  /** A function, if they depend on the options. */
  readonly traits?: LearnerTraits | ((options: OptionValues<NoInfer<Options>>) => LearnerTraits);
  /**
   * `train` meets the capabilities and has at least one row; each row has a known target and a weight above 0.
   * The state must be plain data: objects, arrays, typed arrays, numbers, texts, booleans, null and undefined.
   */
  fit(train: Dataset, options: OptionValues<Options>, context: Context): State;
  /**
   * For a fit that splits into independent parts, such as the trees of a forest, so that threads can share it. It gets
   * what `fit` gets, and must lead to the same state: write `fit` with `fitAllParts`. Each thread calls it, so it should
   * leave the work to the parts. `predictsTrain` says that the predictions for `train` are wanted too.
   */
  inParts?(
    train: Dataset,
    options: OptionValues<Options>,
    context: Context,
    predictsTrain: boolean,
  ): PartsDeclaration<State>;
  /**
   * For a learner that chooses its rounds or its penalty on held-out rows: the fit that does so on these folds. `auto`
   * then needs no folds within folds.
   */
  fitFolds?(train: Dataset, validation: Validation, options: OptionValues<Options>, context: Context): Validated<State>;
  /** For a wrapper: whether `inParts` applies under these options. If absent, it always does. */
  hasParts?(options: OptionValues<Options>): boolean;
  /**
   * `rows` is laid out as the training data was, with its targets missing. Returns a number per row (NaN for none),
   * or for a nominal target a probability per class, row after row (all 0 for none). Must not change `state`.
   */
  predict(state: State, rows: Dataset, options: OptionValues<Options>, signal: StopSignal): Float64Array;
  /** For a learner that need not decide for the likeliest class: a class's code per row, from what `predict` gave. */
  decide?(state: State, predictions: Predictions, options: OptionValues<Options>): Float64Array;
  /**
   * For a learner whose state has changed its layout: today's form of a state that an earlier version saved, or
   * undefined if it has that form already. It also gets the states that are nested in those of wrappers.
   */
  upgrade?(state: object): object | undefined;
  /** The model as text for people. */
  describe?(state: State, schema: Schema, options: OptionValues<Options>): string;
  /** Figures about the model that experiments record, by one-word names such as `Leaves`. */
  measures?(state: State, options: OptionValues<Options>): Readonly<Record<string, number>>;
  /** For a model that keeps the errors of rows that it has not seen. Prediction intervals and sets come from them. */
  heldOutErrors?(state: State, options: OptionValues<Options>): HeldOutErrors | undefined;
  /** For a model that is one tree. */
  diagram?(state: State, schema: Schema, options: OptionValues<Options>): TreeDiagram | undefined;
  /** For learners that go on learning batch by batch: a new state that has also seen `batch`. Must not change `state`. */
  update?(state: State, batch: Dataset, options: OptionValues<Options>, context: Context): State;
}

/** A learner with its options chosen. */
export interface Learner<State = unknown> extends Algorithm<"learner"> {
  /** Whether its models have `update`. */
  readonly incremental: boolean;
  readonly traits?: LearnerTraits;
  /** Rows without a target or of weight 0 are left out. */
  fit(train: Dataset, run?: RunOptions): Model<State>;
  /**
   * The same fit as independent parts; absent if the learner's does not split.
   * @internal
   */
  inParts?(train: Dataset, run?: PartsOptions): FitInParts<Model<State>>;
  /**
   * Absent unless the learner declares it. Each row must have a target and a weight above 0.
   * @internal
   */
  fitFolds?(train: Dataset, validation: Validation, context: Context): Validated<State>;
  /** The model that had this schema and state. */
  restore(schema: Schema, state: State): Model<State>;
}

/** A fitted learner. It is wholly given by its learner, schema and state. */
export interface Model<State = unknown> {
  readonly learner: Learner<State>;
  /** That of the training data. */
  readonly schema: Schema;
  readonly state: State;
  /** Attributes and labels are matched by name; the target may be absent. */
  predict(rows: Dataset, run?: Pick<RunOptions, "signal">): Predictions;
  describe(): string;
  measures(): Readonly<Record<string, number>>;
  /** undefined unless the model keeps them, as that of `auto` does. */
  heldOutErrors(): HeldOutErrors | undefined;
  /** undefined unless the model is one tree. */
  diagram(): TreeDiagram | undefined;
  /** A new model that has also learnt from `batch`. Only incremental learners can. */
  update(batch: Dataset, run?: RunOptions): Model<State>;
}

/** What `defineLearner` returns. Call it with options to get a `Learner`. */
export type LearnerDefinition<Values = Record<never, unknown>, State = unknown> = Definition<
  "learner",
  Learner<State>,
  Values
>;

/** Wrappers restore their members for each prediction, so a state is upgraded only once. */
const upgraded = new WeakMap<object, object>();

function currentState<State>(state: State, upgrade: (state: object) => object | undefined): State {
  const current = upgraded.get(state as object) ?? upgrade(state as object);
  if (current !== undefined) upgraded.set(state as object, current);
  return (current ?? state) as State;
}

/** The rows that have a target and a weight above 0. Throws if the named algorithm cannot learn from them. */
export function rowsToLearn(name: string, capabilities: Capabilities, train: Dataset): Dataset {
  // The target's type is checked first, because only then can its missing values be found.
  requireCapabilities(name, { ...capabilities, minRows: 0, missing: true, weights: true }, train);
  const rows = rowsWithWeight(labelledRows(train));
  requireCapabilities(name, { ...capabilities, minRows: Math.max(1, capabilities.minRows ?? 0) }, rows);
  return rows;
}

function bindLearner<Options extends OptionSet, State>(
  declaration: LearnerDeclaration<Options, State>,
  algorithm: Algorithm<"learner">,
  options: OptionValues<Options>,
): Learner<State> {
  const { name, traits, upgrade } = declaration;
  const { capabilities } = algorithm;
  const anySize = { ...capabilities, minRows: 0 };
  const predictionsOf = (state: State, output: Float64Array, rows: Dataset): Predictions => {
    const predictions = toPredictions(name, output, rows.rowCount, classesOf(rows).length);
    return { ...predictions, values: declaration.decide?.(state, predictions, options) ?? predictions.values };
  };
  const restore = (schema: Schema, state: State): Model<State> => ({
    learner,
    schema,
    state,
    predict(rows: Dataset, { signal = NEVER_ABORTED }: Pick<RunOptions, "signal"> = {}): Predictions {
      const hidden = conformInputs(rows, schema);
      if (!capabilities.missing) requireCapabilities(name, { ...anySize, weights: true }, hidden);
      return predictionsOf(state, declaration.predict(state, hidden, options, signal), hidden);
    },
    describe: () =>
      declaration.describe?.(state, printableSchema(schema), options) ?? `${name} does not print its model.`,
    measures: () => declaration.measures?.(state, options) ?? {},
    heldOutErrors: () => declaration.heldOutErrors?.(state, options),
    diagram: () => declaration.diagram?.(state, schema, options),
    update(batch: Dataset, run?: RunOptions): Model<State> {
      if (declaration.update === undefined) {
        throw new MleeError("unsupported", `${name} cannot learn batch by batch; fit it on all rows at once`);
      }
      const rows = rowsWithWeight(labelledRows(conform(batch, schema)));
      requireCapabilities(name, anySize, rows);
      if (rows.rowCount === 0) return restore(schema, state);
      return restore(schema, declaration.update(state, rows, options, createContext(run)));
    },
  });
  const learner: Learner<State> = {
    ...algorithm,
    incremental: declaration.update !== undefined,
    traits: typeof traits === "function" ? traits(options) : traits,
    restore: upgrade ? (schema, state) => restore(schema, currentState(state, upgrade)) : restore,
    fit: (train, run) =>
      restore(schemaOf(train), declaration.fit(rowsToLearn(name, capabilities, train), options, createContext(run))),
  };
  const { inParts, fitFolds } = declaration;
  if (fitFolds !== undefined) {
    learner.fitFolds = (train, validation, context) =>
      fitFolds(rowsToLearn(name, capabilities, train), validation, options, context);
  }
  if (inParts === undefined || declaration.hasParts?.(options) === false) return learner;
  learner.inParts = (train, run = {}) => {
    const rows = rowsToLearn(name, capabilities, train);
    // Parts cannot speak for rows that were left out.
    const partsPredict = run.predictsTrain === true && rows.rowCount === train.rowCount;
    const { join, ...parts } = inParts(rows, options, createContext(run), partsPredict);
    const { count } = parts;
    return {
      ...parts,
      join(fitted): { model: Model<State>; predictions: Predictions | undefined } {
        const { state, output } = join(exactly(count, fitted, name));
        const model = restore(schemaOf(train), state);
        // A fit that can be cut short ends when its parts do.
        if (!run.predictsTrain || parts.seconds !== undefined) return { model, predictions: undefined };
        if (!partsPredict || output === undefined) return { model, predictions: model.predict(train, run) };
        return { model, predictions: predictionsOf(state, output, train) };
      },
    };
  };
  return learner;
}

/** Declares a learner. The result is called with options, as in `knn({ k: 3 }).fit(train).predict(test)`. */
export function defineLearner<State, Options extends OptionSet = Record<never, never>>(
  declaration: LearnerDeclaration<Options, State>,
): LearnerDefinition<OptionValues<Options>, State> {
  return defineAlgorithm("learner", declaration, (algorithm, options) => bindLearner(declaration, algorithm, options));
}
