// Filters inside a filter, whose state must be plain data.
import type { Context, Dataset, Filter } from "@mlee/core-data";
import { type Stage, stageOf } from "@mlee/core-data";

export function fitStep(filter: Filter, train: Dataset, context: Context): { step: Stage; output: Dataset } {
  const { fitted, output } = filter.fit(train, context);
  return { step: stageOf(fitted), output };
}

export function applyStep(filter: Filter, { schema, state }: Stage, rows: Dataset): Dataset {
  return filter.restore(schema, state).apply(rows);
}

/** Each step has a stream of its own, so that two equal filters do not draw alike. */
export function contextOfStep({ random, signal }: Context, position: number): Context {
  return { random: random.derive("step", position), signal };
}

const trainingOutputs = new WeakMap<object, Dataset>();

/** Inner filters give their training output as they are fitted. It waits here, outside the state that gets saved. */
export function withTrainingOutput<State extends object>(state: State, output: Dataset): State {
  trainingOutputs.set(state, output);
  return state;
}

/** Serves as `applyToTraining`. */
export function takeTrainingOutput(state: object): Dataset {
  const output = trainingOutputs.get(state) as Dataset;
  trainingOutputs.delete(state);
  return output;
}
