// What learners that wrap others share. They keep only their members' states, and rebuild a model when they need one.
import {
  type AlgorithmOption,
  algorithmOption,
  type Capabilities,
  type Context,
  classesOf,
  commonCapabilities,
  type Dataset,
  type Learner,
  type Predictions,
  resampleRows,
  type Schema,
  type StopSignal,
  selectRows,
} from "@mlee/core-data";
import { joined } from "@mlee/core-data/math";
import { foldTables, type InnerFold } from "@mlee/evaluation";

export function baseOption(help: string, fallback: () => Learner): AlgorithmOption<Learner> {
  return algorithmOption<Learner>("learner", { flag: "-W", help, default: fallback });
}

export function capabilitiesOfAll([first, ...others]: readonly Learner[]): Capabilities {
  return commonCapabilities(first.capabilities, ...others.map((learner) => learner.capabilities));
}

/** For wrappers of classifiers, which can always pass weights on by resampling. */
export function reweighingCapabilities(base: Learner): Capabilities {
  const targets = base.capabilities.targets?.filter((type) => type === "nominal") ?? ["nominal"];
  return { ...base.capabilities, targets, weights: true };
}

export function requireClassifier({ base }: { readonly base: Learner }): string | undefined {
  return base.capabilities.targets?.includes("nominal") === false
    ? `base must be able to learn classes, which ${base.definition.name} is not`
    : undefined;
}

/** `rows` must be laid out as the member's training data was, which holds for what a wrapper's `predict` gets. */
export function predictMember(learner: Learner, state: unknown, rows: Dataset, signal: StopSignal): Predictions {
  signal.throwIfAborted();
  return learner.restore(rows, state).predict(rows, { signal });
}

/** Predictions as a learner's `predict` returns them. */
export function outputOf({ values, probabilities }: Predictions): Float64Array {
  return probabilities ?? values;
}

/** How many numbers `predict` returns for each row. */
export function outputWidth(schema: Schema): number {
  return Math.max(1, classesOf(schema).length);
}

/** Fits on weighted rows; a learner that cannot use weights gets a sample drawn by them. */
export function fitWeighted(learner: Learner, train: Dataset, context: Context, resample = false): unknown {
  const mustDraw = resample || (train.weights !== undefined && !learner.capabilities.weights);
  const rows = mustDraw
    ? resampleRows(train, { weights: true, random: context.random.derive("sample") }).sample
    : train;
  return learner.fit(rows, context).state;
}

/** Stratified folds of the training data, which respect its groups and times. */
export function innerFolds(data: Dataset, folds: number, { random }: Context): InnerFold[] {
  return foldTables(data, "cv", folds, random.derive("folds").int(2 ** 31));
}

export function describeMember(title: string, learner: Learner, state: unknown, schema: Schema): string {
  return `--- ${title} ---\n\n${learner.restore(schema, state).describe()}`;
}

export function commonTargetProblem(learners: readonly Learner[]): string | undefined {
  const isEmpty = capabilitiesOfAll(learners).targets?.length === 0;
  return isEmpty
    ? "some of its learners handle only classes and some only numbers; choose learners for one task"
    : undefined;
}

/** The rows that some fold tests, in their order: all of them, unless the folds go forward in time. */
export function testedRows(data: Dataset, folds: readonly InnerFold[]): Dataset {
  const rows = rowsOfTests(folds.map((fold) => fold.rows));
  return rows.length === data.rowCount ? data : selectRows(data, rows);
}

/** Ascending, and each once. */
export function rowsOfTests(tests: readonly Int32Array[]): Int32Array {
  return joined(Int32Array, tests)
    .sort()
    .filter((row, at, all) => row !== all[at - 1]);
}

/** For each of `testedRows`, the output of a model that did not see it. `contextOf` gets the number of a fold. */
export function outOfFold(
  learner: Learner,
  data: Dataset,
  folds: readonly InnerFold[],
  contextOf: (fold: number) => Context,
): Float64Array {
  const outputs = folds.map(({ train, test }, fold) => {
    const context = contextOf(fold);
    return outputOf(learner.fit(train, context).predict(test, context));
  });
  return inRowOrder(
    folds.map(({ rows }) => rows),
    outputs,
    outputWidth(data),
  );
}

/** Brings the folds' outputs together, in the order of the rows. A row that several folds test gets their mean. */
export function inRowOrder(
  tests: readonly Int32Array[],
  outputs: readonly Float64Array[],
  width: number,
): Float64Array {
  const rows = rowsOfTests(tests);
  const [places, counts] = [0, 1].map(() => new Int32Array(rows[rows.length - 1] + 1));
  for (let at = 0; at < rows.length; at++) places[rows[at]] = at * width;
  for (const test of tests) for (let at = 0; at < test.length; at++) counts[test[at]]++;
  const output = new Float64Array(rows.length * width);
  for (const [fold, test] of tests.entries()) {
    for (let at = 0, cell = 0; at < test.length; at++) {
      for (let k = 0; k < width; k++) output[places[test[at]] + k] += outputs[fold][cell++] / counts[test[at]];
    }
  }
  return output;
}
