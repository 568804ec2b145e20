// The learners that `auto` draws on. A member is known by its spec, which a model file keeps.
import {
  type Context,
  createRegistry,
  type Dataset,
  formatSpec,
  type Learner,
  parseSpec,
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

function fitEachFold(
  learner: Learner,
  train: Dataset,
  { splits, refit }: Validation,
  { random, signal }: Context,
): { states: unknown[]; outputs: Float64Array[] } {
  const models = splits.map((split, at) =>
    learner.fit(selectRows(train, split.train), { random: random.derive(at), signal }),
  );
  const outputs = models.map((model, at) => outputOf(model.predict(selectRows(train, splits[at].test), { signal })));
  return { states: (refit ? [learner.fit(train, { random, signal })] : models).map(({ state }) => state), outputs };
}

export function fitMember(spec: string, train: Dataset, validation: Validation, context: Context): FittedMember {
  const learner = learnerOf(spec);
  const own = learner.fitFolds?.(train, validation, context);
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
