import {
  type Attribute,
  algorithmOption,
  briefSpec,
  type Capabilities,
  type Column,
  type Context,
  classesOf,
  columnOf,
  createDataset,
  type Dataset,
  type Learner,
  type OptionValues,
  option,
  type Schema,
  targetIndex,
  targetOf,
} from "@mlee/core-data";
import { z } from "zod";
import { majority } from "../baselines/index.ts";
import { defineBuiltIn, seedOption } from "../define.ts";
import { glm } from "./glm.ts";
import {
  capabilitiesOfAll,
  commonTargetProblem,
  describeMember,
  innerFolds,
  outOfFold,
  outputOf,
  outputWidth,
  predictMember,
  testedRows,
} from "./members.ts";
import { membersOption } from "./vote.ts";

const stackingOptions = {
  member: membersOption,
  meta: algorithmOption<Learner>("learner", {
    flag: "-M",
    help: "the learner that combines the members",
    default: glm,
  }),
  folds: option(z.int().min(2).default(10), { flag: "-X", help: "folds for the members' held-out predictions" }),
  seed: seedOption,
};

type StackingOptions = OptionValues<typeof stackingOptions>;

interface StackingState {
  readonly members: readonly unknown[];
  readonly meta: unknown;
}

/** A column per member and class, or per member for numbers, and then the target. */
function metaSchema(schema: Schema, members: readonly Learner[]): Schema {
  const target = targetOf(schema);
  const outputs = classesOf(schema).length === 0 ? [target.name] : classesOf(schema);
  const inputs = members.flatMap(({ definition }, at) =>
    outputs.map(
      (output): Attribute => ({ name: `${target.name} by ${at + 1} (${definition.name}): ${output}`, type: "numeric" }),
    ),
  );
  return { relation: schema.relation, attributes: [...inputs, target], target: inputs.length };
}

/** `outputs` holds each member's output for all rows of `rows`. */
function metaData(rows: Dataset, members: readonly Learner[], outputs: readonly Float64Array[]): Dataset {
  const width = outputWidth(rows);
  const inputs = outputs.flatMap((output) =>
    Array.from({ length: width }, (_, cell): Column => {
      return {
        kind: "numbers",
        values: Float64Array.from({ length: rows.rowCount }, (_, row) => output[row * width + cell]),
      };
    }),
  );
  const columns = [...inputs, columnOf(rows, targetIndex(rows))];
  return createDataset({ ...metaSchema(rows, members), columns, weights: rows.weights });
}

function fit(train: Dataset, options: StackingOptions, { random, signal }: Context): StackingState {
  const { member, meta, folds, seed } = options;
  const context = (...labels: (string | number)[]): Context => ({ random: random.derive(seed, ...labels), signal });
  const split = innerFolds(train, folds, context("split"));
  // The meta learner must see predictions for rows that a member was not trained on, as it will in use.
  const heldOut = member.map((learner, at) => outOfFold(learner, train, split, (fold) => context("member", at, fold)));
  return {
    meta: meta.fit(metaData(testedRows(train, split), member, heldOut), context("meta")).state,
    members: member.map((learner, at) => learner.fit(train, context("member", at)).state),
  };
}

/** Wolpert's stacked generalisation. */
export const stacking = defineBuiltIn({
  name: "stacking",
  aliases: [{ name: "weka.classifiers.meta.Stacking", defaults: () => ({ member: [majority()], meta: majority() }) }],
  summary: "Learns how to combine several learners from their cross-validated predictions",
  citation: "Wolpert (1992). Stacked generalization. Neural Networks 5, 241-259.",
  differences: [
    "Under the name stacking the default members are glm, knn k=5 and reptree, and glm combines them; Stacking has Weka's, which is majority for both.",
    "The folds are drawn by mlee's own random numbers.",
  ],
  options: stackingOptions,
  capabilities({ member, meta }): Capabilities {
    // The meta learner sees the target and the weights, but none of the attributes.
    const { attributes, missing } = capabilitiesOfAll(member);
    return { ...capabilitiesOfAll([...member, meta]), attributes, missing };
  },
  check: ({ member, meta }) => commonTargetProblem([...member, meta]),
  fit,
  predict(state, rows, { member, meta }, signal): Float64Array {
    const outputs = member.map((learner, at) => outputOf(predictMember(learner, state.members[at], rows, signal)));
    return outputOf(predictMember(meta, state.meta, metaData(rows, member, outputs), signal));
  },
  describe: (state, schema, { member, meta }) =>
    [
      `Stacking of ${member.map(briefSpec).join("; ")}`,
      describeMember(`Combined by ${briefSpec(meta)}`, meta, state.meta, metaSchema(schema, member)),
      ...member.map((learner, at) =>
        describeMember(`${at + 1}: ${briefSpec(learner)}`, learner, state.members[at], schema),
      ),
    ].join("\n\n"),
});
