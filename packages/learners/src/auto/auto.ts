import {
  briefSpec,
  type Context,
  classesOf,
  type Dataset,
  fitAllParts,
  isMleeError,
  numbersOf,
  type OptionValues,
  option,
  type PartsDeclaration,
  type Schema,
  type StopSignal,
  selectRows,
  targetIndex,
  tiesOf,
  toPredictions,
  type Validation,
} from "@mlee/core-data";
import { countOf, formatNumber, formatTable } from "@mlee/core-data/text";
import { computeMeasures, parseMeasure, parseNamedCosts, scorePredictions } from "@mlee/evaluation";
import { z } from "zod";
import { defineBuiltIn, moderateTargets, tableCapabilities } from "../define.ts";
import { decisionsBy, describeRule } from "../meta/decision-rule.ts";
import { rowsOfTests } from "../meta/members.ts";
import { relativeWeights } from "../numeric/relative-weights.ts";
import { validationOf } from "../numeric/validation.ts";
import { type Bounds, boundsOf, within } from "./bounds.ts";
import { calibrated } from "./calibration.ts";
import { type Combined, combine, type Goal } from "./combine.ts";
import { type FittedMember, fitMember, learnerOf, type Member, predictWith } from "./members.ts";
import { scoresOf, weightedSum } from "./pooling.ts";
import { planFor } from "./portfolio.ts";
import { BLOCKS } from "./selection.ts";

const autoOptions = {
  effort: option(z.number().min(0.01).max(1000).default(1), {
    help: "how much work is done, as a multiple of the usual for a table of this shape",
  }),
  seconds: option(z.number().positive().optional(), {
    help: "stop fitting within this time, and combine what is there; the model then depends on the machine",
  }),
  measure: option(z.string().describe("a measure, such as mae or f1").optional(), {
    help: "what the model is chosen for; the log loss or the squared error if not given",
  }),
  costs: option(z.string().describe('TRUE>PREDICTED=COST, as in "bad>good=5,good>bad=1"').optional(), {
    help: "predict the class of least expected cost; errors that are not named cost 1",
  }),
};

type AutoOptions = OptionValues<typeof autoOptions>;

interface AutoState extends Combined {
  /** Those that have a weight, in the order of `weights`, each with its own loss on the held-out rows. */
  readonly members: readonly (Member & { readonly loss: number })[];
  /** The number of candidates that were planned, and that were fitted. */
  readonly planned: number;
  readonly fitted: number;
  readonly bounds?: Bounds;
  /** In words. */
  readonly folds: string;
}

/** Of a limit, the share in which members are fitted. The rest is for combining them. */
const FITTING_SHARE = 0.85;
/** Of the time that a member has, the share after which it starts to finish. */
const LEARNING_SHARE = 0.8;

function goalOf(train: Dataset, { measure, costs }: AutoOptions): Goal {
  const classes = classesOf(train);
  return {
    measure: measure === undefined ? undefined : parseMeasure(measure, classes),
    costs: costs === undefined ? undefined : parseNamedCosts(costs, classes),
  };
}

/** undefined if the member cannot take the table, or runs out of time before it has a model. */
function tryMember(
  spec: string,
  train: Dataset,
  validation: Validation,
  seconds: number,
  { random, signal }: Context,
): FittedMember | undefined {
  const [start, timeUp] = [Date.now(), new Error("the time is up")];
  const isPast = (share: number): boolean => Date.now() - start >= 1000 * share * seconds;
  const timed: StopSignal = {
    throwIfAborted(): void {
      signal.throwIfAborted();
      if (isPast(1)) throw timeUp;
    },
  };
  try {
    timed.throwIfAborted();
    return fitMember(spec, train, { ...validation, isTimeUp: () => isPast(LEARNING_SHARE) }, { random, signal: timed });
  } catch (error) {
    if (error === timeUp || (isMleeError(error) && error.code === "unsupported")) return undefined;
    throw error;
  }
}

/** A group stays in one block, and so does a stretch of time. */
function blocksOf(rows: Dataset): Int32Array {
  const { groups, times } = tiesOf(rows);
  const blocks = new Int32Array(rows.rowCount).map(
    (_, row) => (groups && groups[row] >= 0 ? groups[row] : row) % BLOCKS,
  );
  const order = times && blocks.map((_, row) => row).sort((a, b) => times[a] - times[b]);
  for (const [at, row] of order?.entries() ?? []) blocks[row] = Math.floor((at * BLOCKS) / blocks.length);
  return blocks;
}

function rowsPerGroup(rows: Dataset): number {
  const { groups } = tiesOf(rows);
  return groups ? rows.rowCount / new Set(groups.map((group, row) => (group < 0 ? -1 - row : group))).size : 1;
}

function describeFolds(train: Dataset, { splits, refit }: Validation): string {
  const folds = splits.length === 1 ? "one holdout" : countOf(splits.length, "inner fold");
  // With too few groups for folds, they are split.
  const { groups } = tiesOf(train);
  const tested = new Set(Array.from(splits[0].test, (row) => groups?.[row] ?? -1));
  const isKept = groups && splits[0].train.every((row) => groups[row] < 0 || !tested.has(groups[row]));
  return `${folds}${refit ? ", forward in time" : ""}${isKept ? ", with related rows kept together" : ""}`;
}

function joinMembers(
  train: Dataset,
  fitted: readonly FittedMember[],
  validation: Validation,
  goal: Goal,
  { random }: Context,
): Omit<AutoState, "planned" | "fitted"> {
  const tests = validation.splits.map(({ test }) => test);
  const rows = selectRows(train, rowsOfTests(tests));
  const [classCount, isAbsolute] = [
    classesOf(train).length,
    classesOf(train).length === 0 && goal.measure?.kind === "MAE",
  ];
  const bounds = boundsOf(train);
  const evidence = {
    ...{ classCount, isAbsolute, blocks: blocksOf(rows), rowsPerGroup: rowsPerGroup(rows) },
    scores: fitted.map(({ heldOut }) => scoresOf(within(bounds, heldOut), classCount)),
    actual: numbersOf(rows, targetIndex(rows)),
    weights: relativeWeights(rows),
  };
  const { weights, ...combined } = combine(evidence, goal, random.derive("selection"));
  const chosen = [...fitted.keys()].filter((at) => weights[at] > 0).sort((a, b) => weights[b] - weights[a]);
  const members = chosen.map((at) => {
    const { heldOut, ...member } = fitted[at];
    const figures = computeMeasures(
      scorePredictions(rows, toPredictions("auto", within(bounds, heldOut), rows.rowCount, classCount)),
    );
    return { ...member, loss: figures[lossNameOf(train, goal.measure?.kind)] };
  });
  return {
    ...combined,
    members,
    bounds,
    weights: Float64Array.from(chosen, (at) => weights[at]),
    folds: describeFolds(train, validation),
  };
}

function lossNameOf(schema: Schema, measure: string | undefined): string {
  return classesOf(schema).length > 0 ? "LogLoss" : measure?.toUpperCase() === "MAE" ? "MAE" : "RMSE";
}

function inParts(
  train: Dataset,
  options: AutoOptions,
  context: Context,
): PartsDeclaration<AutoState, FittedMember | undefined> {
  const { random, signal } = context;
  const [start, seconds] = [Date.now(), FITTING_SHARE * (options.seconds ?? Infinity)];
  const goal = goalOf(train, options);
  const { specs, folds } = planFor(
    train,
    options.effort,
    lossNameOf(train, goal.measure?.kind) === "MAE",
    random.derive("portfolio"),
  );
  const validation = validationOf(train, folds, random);
  return {
    count: specs.length,
    seconds: Math.max(0, seconds - (Date.now() - start) / 1000),
    fitPart: (index, secondsLeft = seconds - (Date.now() - start) / 1000) =>
      tryMember(specs[index], train, validation, secondsLeft, { random: random.derive("member", index), signal }),
    join(parts): { state: AutoState } {
      const fitted = [...parts].filter((part) => part !== undefined);
      const candidates = fitted.length > 0 ? fitted : [fitMember("majority", train, validation, context)];
      return {
        state: {
          ...joinMembers(train, candidates, validation, goal, context),
          planned: specs.length,
          fitted: fitted.length,
        },
      };
    },
  };
}

function describe(state: AutoState, schema: Schema, options: AutoOptions): string {
  const { members, weights, planned, fitted, folds, estimate, rule } = state;
  const lines = members.map(({ spec, loss }, at) => [
    formatNumber(weights[at], 3),
    formatNumber(loss),
    briefSpec(learnerOf(spec)),
  ]);
  const unfitted = fitted < planned ? ` Another ${planned - fitted} were stopped, or could not take the table.` : "";
  const figures = Object.entries(estimate).map(([name, value]) => `${name} ${formatNumber(value)}`);
  return [
    fitted === 0
      ? "No candidate was fitted before the stop, so all rows get the same prediction. Give it more time."
      : `An ensemble of ${countOf(members.length, "member")}, chosen from ${countOf(fitted, "candidate")} on ${folds}.${unfitted}`,
    formatTable([["Weight", lossNameOf(schema, options.measure), "Member"], ...lines], "rrl"),
    `On held-out rows that had no say in the weights: ${figures.join(", ")}`,
    ...(rule ? [describeRule(rule, schema, options)] : []),
  ].join("\n\n");
}

/** The best model that mlee can build: a portfolio of learners on shared folds, joined by ensemble selection. */
export const auto = defineBuiltIn({
  name: "auto",
  summary: "The best model that mlee can build: a weighted ensemble of boosting, networks, trees and additive models",
  citation:
    "Caruana, Niculescu-Mizil, Crew and Ksikes (2004). Ensemble selection from libraries of models. International Conference on Machine Learning. " +
    "Salinas and Erickson (2024). TabRepo: a large scale repository of tabular model evaluations and its AutoML applications. AutoML Conference.",
  options: autoOptions,
  capabilities: ({ costs }) => (costs ? tableCapabilities("nominal") : tableCapabilities("nominal", "numeric", "date")),
  traits: { encodesLabels: true, takesGoal: true },
  limits: [moderateTargets],
  fit: (train, options, context) => fitAllParts(inParts(train, options, context)),
  inParts,
  predict({ members, weights, calibration, bounds }, rows, _options, signal): Float64Array {
    const classCount = classesOf(rows).length;
    const scores = members.map((member) => scoresOf(within(bounds, predictWith(member, rows, signal)), classCount));
    return within(bounds, calibrated(weightedSum(scores, weights), calibration, classCount));
  },
  decide: ({ rule }, { values, probabilities }) => (rule && probabilities ? decisionsBy(rule, probabilities) : values),
  heldOutErrors: ({ errors }) => errors,
  describe,
  measures: ({ members, fitted, estimate }) => ({
    Members: members.length,
    Candidates: fitted,
    ...Object.fromEntries(Object.entries(estimate).map(([name, value]) => [`Inner${name}`, value])),
  }),
});
