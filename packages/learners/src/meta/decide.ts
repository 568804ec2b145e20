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
import { chooseClassWeights, parseMeasure, parseNamedCosts } from "@mlee/evaluation";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { logistic } from "../functions/index.ts";
import { decisionsBy, describeRule, type Rule } from "./decision-rule.ts";
import {
  baseOption,
  innerFolds,
  outOfFold,
  outputOf,
  predictMember,
  requireClassifier,
  testedRows,
} from "./members.ts";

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

interface DecideState {
  readonly rule: Rule;
  readonly model: unknown;
}

function ruleFor(train: Dataset, { base, costs, measure, folds }: Options, context: Context): Rule {
  const classes = classesOf(train);
  if (costs !== undefined) return { costs: parseNamedCosts(costs, classes) };
  const wanted = parseMeasure(measure, classes);
  const contextOf = (fold: number): Context => ({ ...context, random: context.random.derive("threshold", fold) });
  const inner = innerFolds(train, folds, context);
  const [probabilities, tested] = [outOfFold(base, train, inner, contextOf), testedRows(train, inner)];
  const actual = numbersOf(tested, targetIndex(tested));
  const scored = { classCount: classes.length, actual, predicted: actual, probabilities, weights: tested.weights };
  return { weights: chooseClassWeights(scored, wanted) };
}

function inParts(train: Dataset, options: Options, context: Context): PartsDeclaration<DecideState> {
  const { join, ...parts } = (options.base as Required<Learner>).inParts(train, context);
  return {
    ...parts,
    join: (fitted) => ({ state: { rule: ruleFor(train, options, context), model: join(fitted).model.state } }),
  };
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
  decide: ({ rule }, { probabilities = new Float64Array() }) => decisionsBy(rule, probabilities),
  describe: ({ rule, model }, schema, options) =>
    `${describeRule(rule, schema, options)}\n\n${options.base.restore(schema, model).describe()}`,
  heldOutErrors: ({ model }, { base }) => base.restore(NO_SCHEMA, model).heldOutErrors(),
  measures: ({ model }, { base }) => base.restore(NO_SCHEMA, model).measures(),
  diagram: ({ model }, schema, { base }) => base.restore(schema, model).diagram(),
});
