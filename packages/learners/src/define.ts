// What the declarations of all built-in learners share. Every run loads this, so it imports nothing of this package.
import {
  type AttributeType,
  type Capabilities,
  type Dataset,
  defineLearner,
  type LearnerDeclaration,
  type LearnerDefinition,
  MleeError,
  numbersOf,
  type OptionSet,
  type OptionValues,
  option,
  targetIndex,
  targetOf,
  totalWeight,
  type ValueOption,
} from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { z } from "zod";

/** What is wrong with training rows from which a learner would make a poor model without a sign; undefined if nothing. */
export type Limit = (train: Dataset) => string | undefined;

/** Between this and its inverse, sums of fourth powers neither overflow nor vanish. */
const MAX_SCALE = 1e60;
/** Light rows are refused if together they count as fewer rows than this, and they are over this many times as many. */
const MIN_COUNTED = 10;

function rounded(value: number): number {
  return Number(value.toPrecision(3));
}

/** For a learner whose limits, priors or penalties are meant in rows, and so depend on the scale of the weights. */
export const countedWeights: Limit = (train) => {
  if (train.weights === undefined) return undefined;
  const total = totalWeight(train);
  if (total >= Math.min(MIN_COUNTED, train.rowCount / MIN_COUNTED) && total <= MAX_SCALE) return undefined;
  return `counts a weight of 1 as one row, but the rows weigh ${rounded(total / train.rowCount)} on average; scale the weights to a mean of about 1`;
};

/** For a learner that adds a prior to its class weights, but takes a plain mean of numbers. */
export const countedClassWeights: Limit = (train) =>
  targetOf(train).type === "nominal" ? countedWeights(train) : undefined;

/** For a learner that squares a numeric target in the target's own units. */
export const moderateTargets: Limit = (train) => {
  const { name, type } = targetOf(train);
  if (type === "nominal") return undefined;
  const targets = numbersOf(train, targetIndex(train));
  let largest = 0;
  for (let row = 0; row < targets.length; row++) largest = Math.max(largest, Math.abs(targets[row]));
  if (largest === 0 || (largest >= 1 / MAX_SCALE && largest <= MAX_SCALE)) return undefined;
  return largest === Infinity
    ? `cannot fit the infinite values of ${quote(name)}; remove those rows, or mark the values as missing`
    : `needs a target of a size from 1e-60 to 1e60, but that of ${quote(name)} is ${rounded(largest)}; give it in other units`;
};

/** `defineLearner` with `limits`. The result's type says nothing of the state, whose layout is no API. */
export function defineBuiltIn<State, Options extends OptionSet = Record<never, never>>(
  declaration: LearnerDeclaration<Options, State> & { readonly limits?: readonly Limit[] },
): LearnerDefinition<OptionValues<Options>> {
  const { name, fit, inParts, fitFolds, limits = [] } = declaration;
  const checked = (train: Dataset): Dataset => {
    for (const limit of limits) {
      const problem = limit(train);
      if (problem !== undefined) throw new MleeError("unsupported", `${name} ${problem}`);
    }
    return train;
  };
  return defineLearner<State, Options>({
    ...declaration,
    fit: (train, ...rest) => fit(checked(train), ...rest),
    inParts: inParts && ((train, ...rest) => inParts(checked(train), ...rest)),
    fitFolds: fitFolds && ((train, ...rest) => fitFolds(checked(train), ...rest)),
  });
}

/** It is off if absent, and has no default, so that the full specs in earlier releases' results still match. */
export function laterSwitch(help: string): ValueOption<boolean | undefined> {
  return option(z.boolean().optional(), { help });
}

export const seedOption = option(z.int().default(1), {
  flag: "-S",
  help: "varies the random choices, together with the seed of the run",
});

/** What most learners can take: numbers, labels and dates, with missing values and weights. */
export function tableCapabilities(...targets: AttributeType[]): Capabilities {
  return { attributes: ["numeric", "nominal", "date"], targets, missing: true, weights: true };
}
