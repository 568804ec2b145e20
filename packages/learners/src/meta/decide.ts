import {
  type Context,
  classesOf,
  type Dataset,
  type Learner,
  numbersOf,
  type OptionValues,
  option,
  type PartsDeclaration,
  type Schema,
  targetIndex,
} from "@mlee/core-data";
import { formatNumber, quote } from "@mlee/core-data/text";
import {
  type CostMatrix,
  chooseClassWeights,
  leastCostDecisions,
  parseMeasure,
  parseNamedCosts,
  weightedDecisions,
} from "@mlee/evaluation";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { logistic } from "../functions/index.ts";
import { baseOption, innerFolds, outOfFold, outputOf, predictMember, requireClassifier } from "./members.ts";

/** A model's measures do not depend on its schema. */
const NO_SCHEMA: Schema = { relation: "", attributes: [], target: undefined };

const decideOptions = {
  base: baseOption("the learner that gives the probabilities", logistic),
  costs: option(z.string().describe('TRUE>PREDICTED=COST, as in "bad>good=5,good>bad=1"').optional(), {
    help: "predict the class of least expected cost; errors that are not named cost 1",
  }),
  measure: option(z.string().describe("f1, f1:CLASS, balanced-error, mcc or kappa").default("f1"), {
    help: "without costs, the measure for which the threshold is chosen",
  }),
  folds: option(z.int().min(2).default(5), { help: "folds of the training rows on which the threshold is chosen" }),
};

type Options = OptionValues<typeof decideOptions>;

/** A weight per class stands for the threshold: the class with the highest weighted probability wins. */
type Rule = { readonly costs: CostMatrix } | { readonly weights: readonly number[] };

interface DecideState {
  readonly rule: Rule;
  readonly model: unknown;
}

function ruleFor(train: Dataset, { base, costs, measure, folds }: Options, context: Context): Rule {
  const classes = classesOf(train);
  if (costs !== undefined) return { costs: parseNamedCosts(costs, classes) };
  const wanted = parseMeasure(measure, classes);
  const contextOf = (fold: number): Context => ({ ...context, random: context.random.derive("threshold", fold) });
  const probabilities = outOfFold(base, train, innerFolds(train, folds, context), contextOf);
  const actual = numbersOf(train, targetIndex(train));
  const scored = { classCount: classes.length, actual, predicted: actual, probabilities, weights: train.weights };
  return { weights: chooseClassWeights(scored, wanted) };
}

function inParts(train: Dataset, options: Options, context: Context): PartsDeclaration<DecideState> {
  const { count, fitPart, join } = (options.base as Required<Learner>).inParts(train, context);
  return {
    count,
    fitPart,
    join: (parts) => ({ state: { rule: ruleFor(train, options, context), model: join(parts).model.state } }),
  };
}

function describeRule(rule: Rule, schema: Schema, { costs, measure }: Options): string {
  if ("costs" in rule) return `Predicts the class of least expected cost, for ${costs}.`;
  const [classes, { weights }] = [classesOf(schema).map(quote), rule];
  if (classes.length === 2) {
    return `For the best ${measure}, predicts ${classes[1]} above a probability of ${formatNumber(weights[0] / (weights[0] + weights[1]))}.`;
  }
  const factors = classes.map((label, code) => `${label} by ${formatNumber(weights[code])}`);
  return `For the best ${measure}, predicts the likeliest class after multiplying ${factors.join(", ")}.`;
}

/** Turns any classifier's probabilities into the decisions that a cost or a measure asks for. */
export const decide = defineBuiltIn({
  name: "decide",
  summary: "Any classifier's probabilities, with decisions by costs or by a threshold chosen on the training rows",
  citation:
    "Elkan (2001). The foundations of cost-sensitive learning. International Joint Conference on Artificial Intelligence, 973-978.",
  options: decideOptions,
  capabilities: ({ base }) => ({ ...base.capabilities, targets: ["nominal"] }),
  check: requireClassifier,
  // The base draws what it would alone, so the probabilities are its own.
  fit: (train, options, context): DecideState => ({
    rule: ruleFor(train, options, context),
    model: options.base.fit(train, context).state,
  }),
  inParts,
  hasParts: ({ base }) => base.inParts !== undefined,
  predict: ({ model }, rows, { base }, signal) => outputOf(predictMember(base, model, rows, signal)),
  decide: ({ rule }, { probabilities = new Float64Array() }) =>
    "costs" in rule ? leastCostDecisions(probabilities, rule.costs) : weightedDecisions(probabilities, rule.weights),
  describe: ({ rule, model }, schema, options) =>
    `${describeRule(rule, schema, options)}\n\n${options.base.restore(schema, model).describe()}`,
  measures: ({ model }, { base }) => base.restore(NO_SCHEMA, model).measures(),
  diagram: ({ model }, schema, { base }) => base.restore(schema, model).diagram(),
});
