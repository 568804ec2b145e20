import type { Context, Dataset, Schema } from "@mlee/core-data";
import { defineBuiltIn, moderateTargets, tableCapabilities } from "../define.ts";
import type { LinearFunction } from "../numeric/least-squares.ts";
import { encodeOrdered, type OrderedEncoding } from "../numeric/ordered-encoding.ts";
import { type Fork, ModelTreeBuilder } from "./builder.ts";
import { type Condition, type LeafModel, leafModelOf, type Place, placesOf, valueAt } from "./leaves.ts";
import { MODEL_TREE_DIFFERENCES, type ModelTreeOptions, modelTreeOptions } from "./options.ts";
import { formatCoverage, formatModel, formatOutcome, formatTitle } from "./print.ts";

interface Rule {
  readonly conditions: readonly Condition[];
  readonly model: LeafModel;
}

interface M5RulesState {
  readonly encoding: OrderedEncoding;
  /** The first rule whose conditions hold predicts. The last has none. */
  readonly rules: readonly Rule[];
}

/** The tests on the way to a leaf, without those that a later one implies. */
function conditionsOf(leaf: Place): Condition[] {
  const conditions: Condition[] = [];
  for (let place = leaf; place.parent !== undefined; place = place.parent) {
    const { column, threshold } = place.parent.node.fork as Fork;
    const { isAbove } = place;
    const isImplied = conditions.some((later) => later.column === column && later.isAbove === isAbove);
    if (!isImplied) conditions.unshift({ column, threshold, isAbove });
  }
  return conditions;
}

/** Separate and conquer: the heaviest leaf of a tree becomes a rule, and the next tree is built without its rows. */
function fit(train: Dataset, options: ModelTreeOptions, { signal }: Context): M5RulesState {
  const builder = new ModelTreeBuilder("m5rules", train, options, signal);
  const uncovered = builder.weights.slice();
  const rules: Rule[] = [];
  // The last trees rest on a few left-over rows and extrapolate wildly, so the model of all rows steadies them.
  let overall: LinearFunction | undefined;
  for (;;) {
    const root = builder.build(uncovered);
    const leaves = placesOf(root).filter(({ node }) => node.fork === undefined);
    const best = leaves.reduce((heaviest, leaf) => (leaf.node.weight > heaviest.node.weight ? leaf : heaviest));
    rules.push({ conditions: conditionsOf(best), model: leafModelOf(best, options.smooth, overall) });
    overall ??= root.equation;
    if (leaves.length === 1) return { encoding: builder.encoding, rules };
    for (const row of best.node.rows) uncovered[row] = 0;
  }
}

function predict({ encoding, rules }: M5RulesState, rows: Dataset): Float64Array {
  const encoded = encodeOrdered(encoding, rows);
  return new Float64Array(rows.rowCount).map((_, row) => {
    const holds = ({ column, threshold, isAbove }: Condition): boolean => encoded[column][row] > threshold === isAbove;
    const { model } = rules.find(({ conditions }) => conditions.every(holds)) as Rule;
    return valueAt(model, encoded, row);
  });
}

/** A line per attribute. */
function formatConditions(conditions: readonly Condition[], encoding: OrderedEncoding, schema: Schema): string {
  const attributeOf = ({ column }: Condition): number => encoding[column].attribute;
  const lines = [...new Set(conditions.map(attributeOf))].map((attribute) => {
    const own = conditions.filter((condition) => attributeOf(condition) === attribute);
    return `${schema.attributes[attribute].name} ${formatOutcome(own, encoding, schema)}`;
  });
  return lines.join("\nand ");
}

function describe({ encoding, rules }: M5RulesState, schema: Schema, options: ModelTreeOptions): string {
  const printed = rules.map(({ conditions, model }, at) => {
    const premise = conditions.length > 0 ? `if ${formatConditions(conditions, encoding, schema)}\nthen ` : "";
    return `Rule ${at + 1} (${formatCoverage(model)})\n${premise}${formatModel(model, encoding, schema)}`;
  });
  return [`${formatTitle("rules", options)}; the first that applies predicts`, ...printed].join("\n\n");
}

/** A list of rules with linear models, each taken from an M5' tree of the rows that no earlier rule covers. */
export const m5rules = defineBuiltIn({
  name: "m5rules",
  aliases: [
    "weka.classifiers.rules.M5Rules",
    { name: "cubist", standsInFor: "RuleQuest's Cubist" },
    { name: "cubistdemo", standsInFor: "the demonstration version of RuleQuest's Cubist" },
  ],
  summary: "Regression rules with linear models, each the largest leaf of a model tree",
  citation:
    "Holmes, Hall and Frank (1999). Generating rule sets from model trees. 12th Australian Joint Conference on Artificial Intelligence, 1-12.",
  differences: [
    ...MODEL_TREE_DIFFERENCES,
    "Each rule after the first is also smoothed with the model of all training rows.",
  ],
  options: modelTreeOptions,
  capabilities: tableCapabilities("numeric", "date"),
  limits: [moderateTargets],
  fit,
  predict,
  describe,
  measures: ({ rules }) => ({
    Rules: rules.length,
    Conditions: rules.reduce((total, { conditions }) => total + conditions.length, 0),
  }),
});
