// The learners that `auto` draws on. A member is known by its spec, which a model file keeps.
import {
  type Context,
  createRegistry,
  type Dataset,
  formatSpec,
  type Learner,
  parseSpec,
  type Random,
  type Registry,
  type StopSignal,
  selectRows,
  type Validation,
} from "@mlee/core-data";
import { majority } from "../baselines/index.ts";
import { additive, elasticNet, network } from "../functions/index.ts";
import { gbm } from "../gbm/index.ts";
import { Average } from "../meta/average.ts";
import { inRowOrder, outputOf, outputWidth, predictMember } from "../meta/members.ts";
import { validationOf } from "../numeric/validation.ts";
import { extraTrees } from "../trees/index.ts";

/** A member's models, which are averaged. */
export interface Member {
  /** With every option spelt out. */
  readonly spec: string;
  readonly states: readonly unknown[];
}

export interface FittedMember extends Member {
  /** For the rows that the folds test, in their order. */
  readonly heldOut: Float64Array;
}

let registry: Registry | undefined;

export function learnerOf(spec: string): Learner {
  registry ??= createRegistry([majority, elasticNet, additive, gbm, extraTrees, network]);
  return parseSpec(registry, "learner", spec).algorithm;
}

/** Of a fold's training rows, one part in so many tells a member when to stop. */
const NESTED_FOLDS = 5;

function fitEachFold(
  learner: Learner,
  train: Dataset,
  { splits, refit, isTimeUp }: Validation,
  { random, signal }: Context,
): { states: unknown[]; outputs: Float64Array[] } {
  const fitOn = (rows: Dataset, own: Random): unknown => {
    if (learner.fitFolds === undefined) return learner.fit(rows, { random: own, signal }).state;
    const holdout = validationOf(rows, { folds: NESTED_FOLDS, isHoldout: true }, own);
    return learner.fitFolds(rows, { ...holdout, isTimeUp }, { random: own, signal }).state;
  };
  const states = splits.map((split, at) => fitOn(selectRows(train, split.train), random.derive(at)));
  const outputs = states.map((state, at) =>
    outputOf(learner.restore(train, state).predict(selectRows(train, splits[at].test), { signal })),
  );
  return { states: refit ? [fitOn(train, random)] : states, outputs };
}

export function fitMember(spec: string, train: Dataset, validation: Validation, context: Context): FittedMember {
  const learner = learnerOf(spec);
  // `fitFolds` lays its curves out on all rows. Forward in time, that would hide how a member fails beyond its rows.
  const own = validation.refit ? undefined : learner.fitFolds?.(train, validation, context);
  const { states, outputs } = own
    ? { states: [own.state], outputs: own.outputs }
    : fitEachFold(learner, train, validation, context);
  const tests = validation.splits.map(({ test }) => test);
  return { spec: formatSpec(learner), states, heldOut: inRowOrder(tests, outputs, outputWidth(train)) };
}

/** Parsing a spec takes longer than predicting a row. */
const learners = new WeakMap<Member, Learner>();

export function predictWith(member: Member, rows: Dataset, signal: StopSignal): Float64Array {
  const learner = learners.get(member) ?? learnerOf(member.spec);
  learners.set(member, learner);
  const average = new Average(rows, rows.rowCount);
  for (const state of member.states) average.add(predictMember(learner, state, rows, signal));
  return average.means();
}
