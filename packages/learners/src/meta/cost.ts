import {
  briefSpec,
  type Context,
  classesOf,
  codesOf,
  type Dataset,
  MleeError,
  type OptionValues,
  option,
  type Schema,
  targetIndex,
  weightsOf,
  withWeights,
} from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { formatNumber, formatTable } from "@mlee/core-data/text";
import { type CostMatrix, isNamedCosts, parseCostMatrix, parseNamedCosts } from "@mlee/evaluation";
import { z } from "zod";
import { majority } from "../baselines/index.ts";
import { defineBuiltIn, seedOption } from "../define.ts";
import { c45 } from "../trees/index.ts";
import {
  baseOption,
  fitWeighted,
  outputOf,
  predictMember,
  requireClassifier,
  reweighingCapabilities,
} from "./members.ts";

const MATRIX = '"bad>good=5,good>bad=1", or a row per true class and a column per predicted one, as in "[0 1; 5 0]"';

const costOptions = {
  base: baseOption("the learner to make sensitive to costs", c45),
  matrix: option(z.string().describe(MATRIX).optional(), {
    flag: "-cost-matrix",
    help: "what each prediction costs; without it every error costs 1",
  }),
  method: option(z.enum(["reweigh", "minimise"]).default("reweigh"), {
    switches: { "-M": "minimise" },
    help: "weigh each training row by the cost of missing its class, or predict the class of least expected cost",
  }),
  seed: seedOption,
};

type CostOptions = OptionValues<typeof costOptions>;

interface CostState {
  readonly costs: CostMatrix;
  readonly model: unknown;
}

/** Ting's weights: a class weighs what its errors cost beyond a right answer. The total weight stays. */
function weighedByCost(train: Dataset, costs: CostMatrix): Dataset {
  const stakes = costs.map((row, actual) => row.reduce((total, cost) => total + cost - row[actual], 0));
  if (stakes.some((stake) => stake < 0)) {
    const problem = "a class costs more when it is predicted rightly than wrongly, so it has no weight";
    throw new MleeError("usage", `cost: ${problem}; check the matrix, or use method=minimise`);
  }
  const classes = codesOf(train, targetIndex(train));
  const weights = weightsOf(train).map((weight, row) => weight * stakes[classes[row]]);
  const scale = sumOf(weightsOf(train)) / sumOf(weights);
  const scaled = weights.map((weight) => weight * scale);
  // With nothing at stake in any row, no row matters more than another.
  return Number.isFinite(scale) ? withWeights(train, scaled) : train;
}

function fit(train: Dataset, { base, matrix, method, seed }: CostOptions, { random, signal }: Context): CostState {
  const classes = classesOf(train);
  const unitCosts = (): CostMatrix =>
    classes.map((_, actual) => classes.map((_, predicted) => Number(actual !== predicted)));
  const costs =
    matrix === undefined ? unitCosts() : (isNamedCosts(matrix) ? parseNamedCosts : parseCostMatrix)(matrix, classes);
  const rows = method === "reweigh" ? weighedByCost(train, costs) : train;
  return { costs, model: fitWeighted(base, rows, { random: random.derive(seed), signal }) };
}

/** All probability goes to the class of least expected cost, since the likeliest class is what gets predicted. */
function cheapestClasses(probabilities: Float64Array, costs: CostMatrix): Float64Array {
  const output = new Float64Array(probabilities.length);
  for (let start = 0; start < output.length; start += costs.length) {
    const shares = probabilities.subarray(start, start + costs.length);
    const expected = costs.map((_, predicted) =>
      costs.reduce((total, row, actual) => total + shares[actual] * row[predicted], 0),
    );
    if (sumOf(shares) > 0) output[start + expected.indexOf(Math.min(...expected))] = 1;
  }
  return output;
}

function describe({ costs, model }: CostState, schema: Schema, { base, method }: CostOptions): string {
  const classes = classesOf(schema);
  const how = method === "reweigh" ? "fitted on rows weighed by cost" : "predicting the class of least expected cost";
  const rows = costs.map((row, actual) => [classes[actual], ...row.map((cost) => formatNumber(cost))]);
  const table = formatTable([["true \\ predicted", ...classes], ...rows]);
  return [`${briefSpec(base)}, ${how}`, table, base.restore(schema, model).describe()].join("\n\n");
}

/** Makes any classifier sensitive to the costs of its errors. */
export const cost = defineBuiltIn({
  name: "cost",
  aliases: [{ name: "weka.classifiers.meta.CostSensitiveClassifier", defaults: () => ({ base: majority() }) }],
  summary: "Makes any classifier avoid the errors that cost most",
  citation:
    "Elkan (2001). The foundations of cost-sensitive learning. International Joint Conference on Artificial Intelligence, 973-978. " +
    "Ting (2002). An instance-weighting method to induce cost-sensitive trees. IEEE Transactions on Knowledge and Data Engineering 14, 659-665.",
  differences: [
    "Under the name cost the default base is c45; CostSensitiveClassifier has Weka's, which is majority.",
    "The matrix is part of the spec; cost files (-C, -N) are not read.",
  ],
  options: costOptions,
  capabilities: ({ base }) => reweighingCapabilities(base),
  check: requireClassifier,
  fit,
  predict({ costs, model }, rows, { base, method }, signal): Float64Array {
    const probabilities = outputOf(predictMember(base, model, rows, signal));
    return method === "minimise" ? cheapestClasses(probabilities, costs) : probabilities;
  },
  describe,
});
