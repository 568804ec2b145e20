// Test-then-train: each batch is predicted by the model so far, and then learnt.
import {
  appendRows,
  classesOf,
  createDataset,
  type Dataset,
  filterRows,
  labelledRows,
  MleeError,
  missingColumn,
  numbersOf,
  type Random,
  type SavedModel,
  type Schema,
  targetIndex,
  weightsOf,
} from "@mlee/core-data";
import { type CostMatrix, createAccumulator, type Evaluation, scorePredictions } from "@mlee/evaluation";
import { applyChain, fitPipeline, type Pipeline, predictRows } from "@mlee/pipeline";
import { readCosts } from "../goal.ts";

export interface StreamResult {
  readonly saved: SavedModel;
  readonly costs: CostMatrix | undefined;
  readonly evaluation: Evaluation;
  /** A few weighted rows with the classes' sizes, or the mean, of all that was learnt. */
  readonly prior: Dataset;
}

export function requireIncremental({ filters, learner }: Pipeline): void {
  if (!learner.incremental) {
    const problem = `${learner.definition.name} cannot learn batch by batch`;
    throw new MleeError("usage", `${problem}; leave out --incremental, or use a learner that can, such as nb`);
  }
  const whole = filters.find((filter) => !filter.streams);
  if (whole !== undefined) {
    throw new MleeError("usage", `${whole.definition.name} needs all rows at once; leave out it or --incremental`);
  }
}

/** The weight of each class; for a quantity, the total weight and the weighted sum. */
function addTargets(totals: Float64Array, batch: Dataset): void {
  const rows = labelledRows(batch);
  const weights = weightsOf(rows);
  const isNominal = classesOf(rows).length > 0;
  for (const [row, target] of numbersOf(rows, targetIndex(rows)).entries()) {
    totals[isNominal ? target : 0] += weights[row];
    if (!isNominal) totals[1] += weights[row] * target;
  }
}

function priorRows(totals: Float64Array, schema: Schema): Dataset {
  const isNominal = classesOf(schema).length > 0;
  const weights = isNominal ? totals : totals.slice(0, 1);
  const targets = isNominal
    ? ({ kind: "codes", values: Int32Array.from(totals.keys()) } as const)
    : ({ kind: "numbers", values: Float64Array.of(totals[1] / totals[0]) } as const);
  const blanks = schema.attributes.map((attribute) => missingColumn(attribute, weights.length));
  return createDataset({ ...schema, columns: blanks.with(targetIndex(schema), targets), weights });
}

/** The first batch, or as many as it takes to give the learner enough rows with a target. */
async function startingRows(batches: AsyncIterator<Dataset>, fewest: number): Promise<Dataset> {
  const parts: Dataset[] = [];
  for (let count = 0; count < fewest; ) {
    const { done, value } = await batches.next();
    if (done) break;
    const labelled = labelledRows(value);
    const weights = weightsOf(labelled);
    const rows = filterRows(labelled, (row) => weights[row] > 0);
    if (rows.rowCount > 0) parts.push(rows);
    count += rows.rowCount;
  }
  if (parts.length === 0) throw new MleeError("input", "no row has a value for the target; give another --target");
  return appendRows(parts[0], ...parts.slice(1));
}

/** Holds one batch at a time. `cost` is the value of --cost. */
export async function learnFromStream(
  steps: Pipeline,
  batches: AsyncGenerator<Dataset>,
  random: Random,
  cost: string | undefined,
): Promise<StreamResult> {
  const start = await startingRows(batches, Math.max(1, steps.learner.capabilities.minRows ?? 1));
  let saved = fitPipeline(steps, start, { random });
  const { schema } = saved.model;
  const costs = readCosts(cost, schema);
  const accumulator = createAccumulator(schema, { costs });
  const totals = new Float64Array(classesOf(schema).length || 2);
  const learnt = applyChain(saved.filters, start);
  accumulator.skip({ actual: numbersOf(learnt, targetIndex(learnt)), weights: learnt.weights });
  addTargets(totals, learnt);
  for await (const batch of batches) {
    const rows = applyChain(saved.filters, batch);
    accumulator.add(scorePredictions(rows, predictRows(saved, batch)));
    addTargets(totals, rows);
    saved = { ...saved, model: saved.model.update(rows, { random }) };
  }
  return { saved, costs, evaluation: accumulator.evaluation(), prior: priorRows(totals, schema) };
}
