// What the user wants of the predictions: a measure, or the least cost.

import { existsSync, readFileSync } from "node:fs";
import {
  type Algorithm,
  classesOf,
  type Dataset,
  formatSpec,
  MleeError,
  nestedAlgorithms,
  parseRange,
  parseSpec,
  type Registry,
  type Schema,
  type Table,
  targetOf,
  toWord,
} from "@mlee/core-data";
import { quote, shellWord } from "@mlee/core-data/text";
import {
  type CostMatrix,
  dependsOnThreshold,
  isNamedCosts,
  parseCostMatrix,
  parseMeasure,
  parseNamedCosts,
} from "@mlee/evaluation";
import { optional, text } from "./request/field.ts";
import type { Given } from "./request/kind.ts";
import type { Reading } from "./request/shared.ts";

export const goalFields = {
  measure: optional(
    "--measure <name>",
    text,
    "what counts: error, auc, logloss, balanced-error, f1, pr-auc, recall:CLASS, rmse, mae and others",
  ),
  cost: optional(
    "--cost <costs>",
    text,
    'decide by the least expected cost, as in "bad>good=5,good>bad=1"; a matrix or its file only evaluates',
    { file: "input" },
  ),
};

type Goal = Given<typeof goalFields>;

/** In other formats the classes come in the order in which the rows happen to show them. */
const DECLARING_FORMATS = ["arff", "xrff", "c45", "weka-json", "plain-json", "memory"];

export function namesCosts({ cost }: Goal): boolean {
  return cost !== undefined && isNamedCosts(cost) && !existsSync(cost);
}

/** The costs in the order of the schema's classes. */
export function readCosts(
  given: string | undefined,
  schema: Schema,
  classes = classesOf(schema),
): CostMatrix | undefined {
  if (given === undefined) return undefined;
  if (classes.length === 0) {
    throw new MleeError("usage", `--cost needs classes, but the target ${quote(targetOf(schema).name)} is a quantity`);
  }
  if (existsSync(given)) return parseCostMatrix(readFileSync(given, "utf8"), classes, given);
  if (isNamedCosts(given)) return parseNamedCosts(given, classes);
  if (given.trimStart().startsWith("[")) return parseCostMatrix(given, classes);
  throw new MleeError("usage", `--cost must be as in "bad>good=5,good>bad=1", a matrix or a file, got ${quote(given)}`);
}

/** Whether the costs would mean something else if the classes came in another order. A swap and a rotation make all orders. */
function dependsOnOrder(given: string, schema: Schema): boolean {
  const classes = classesOf(schema);
  const costs = readCosts(given, schema) as CostMatrix;
  return [classes.with(0, classes[1]).with(1, classes[0]), [...classes.slice(1), classes[0]]].some((order) => {
    const codes = order.map((label) => classes.indexOf(label));
    const reordered = readCosts(given, schema, order) as CostMatrix;
    return reordered.some((row, actual) =>
      row.some((cost, predicted) => cost !== costs[codes[actual]][codes[predicted]]),
    );
  });
}

/** The matrices of the learner `cost`, however deep it is nested. */
function matricesIn(learner: Algorithm): string[] {
  return nestedAlgorithms(learner).flatMap(({ definition, options }) =>
    definition.name === "cost" && typeof options.matrix === "string" ? [options.matrix] : [],
  );
}

/**
 * Refuses a matrix without names unless the order of the classes is declared, since it would change its meaning with
 * the class of the first row. `read` is the table as `source` gave it, and `data` has the target.
 */
export function requireKnownOrder(
  request: Goal & Reading,
  learners: readonly Algorithm[],
  source: Table,
  read: Dataset,
  data: Schema,
): void {
  const { name } = targetOf(data);
  const classes = classesOf(data);
  const position = read.attributes.findIndex((attribute) => attribute.name === name);
  const isListed = request.labels?.some((spec) => parseRange(spec.split(":")[0], read).includes(position));
  const isDeclared =
    DECLARING_FORMATS.includes(source.format) && source.declaresTypes && read.attributes[position]?.type === "nominal";
  if (classes.length < 2 || isListed || isDeclared) return;
  const matrices = [request.cost ?? [], ...learners.map(matricesIn)].flat();
  if (!matrices.some((matrix) => dependsOnOrder(matrix, data))) return;
  const named = shellWord(`${classes[0]}>${classes[1]}=1,${classes[1]}>${classes[0]}=5`);
  const order = shellWord(`${name}:${classes.join()}`);
  const problem = `a cost matrix follows the order of the classes, which ${quote(source.stem)} does not declare`;
  throw new MleeError(
    "usage",
    `${problem}; name them in its place, as in ${named}, or give their order with --labels ${order}`,
  );
}

/** The option of `decide` that the goal asks for: named costs, or a measure that has a threshold. */
export function decisionRule(goal: Goal, schema: Schema): string | undefined {
  const { cost = "", measure } = goal;
  const classes = classesOf(schema);
  const wanted = measure === undefined ? undefined : parseMeasure(measure, classes);
  if (classes.length > 0 && namesCosts(goal)) return `costs=${toWord(cost)}`;
  return wanted !== undefined && dependsOnThreshold(wanted) ? `measure=${toWord(wanted.name)}` : undefined;
}

/** A learner's spec, made to work towards the goal: by its own options if it has them, else wrapped so that it decides by the rule. */
export function withGoal(spec: string, goal: Goal, schema: Schema, registry: Registry): string {
  const rule = decisionRule(goal, schema);
  if (rule === undefined && goal.measure === undefined) return spec;
  const learner = parseSpec(registry, "learner", spec).algorithm;
  const { definition, capabilities, traits, options } = learner;
  if (traits?.takesGoal) {
    const costs = namesCosts(goal) ? goal.cost : undefined;
    return formatSpec(
      definition({ ...options, measure: options.measure ?? goal.measure, costs: options.costs ?? costs }),
    );
  }
  if (rule === undefined || definition.name === "decide" || capabilities.targets?.includes("nominal") === false)
    return spec;
  return formatSpec(parseSpec(registry, "learner", `decide ${rule} base=(${spec})`).algorithm);
}
