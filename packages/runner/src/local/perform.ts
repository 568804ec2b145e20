import {
  type Algorithm,
  classesOf,
  columnOf,
  compact,
  type Dataset,
  type Filter,
  hideTargets,
  type Learner,
  parseSpec,
  type Registry,
  type RunOptions,
  type StopSignal,
} from "@mlee/core-data";
import { applyChain, fitChain } from "@mlee/pipeline";
import { figureName } from "@mlee/results/store";
import { failureFrom, type Job, type Outcome } from "../job.ts";
import { outOfCpuTime } from "../limits.ts";
import { claimParts, joinParts, type StagedJob, type StagedOutcome } from "./parts.ts";
import { threadSeconds } from "./thread-clock.ts";

function toMicroseconds(seconds: number): number {
  return Number(seconds.toFixed(6));
}

function learn(
  learner: Learner,
  { fold: { train, test }, wantsModel, stage }: StagedJob,
  run: RunOptions,
): StagedOutcome {
  if (stage?.name === "ask" && learner.inParts !== undefined) return { status: "ok", figures: [], hasParts: true };
  const start = threadSeconds() - (stage?.name === "join" ? stage.seconds : 0);
  if (stage?.name === "share" && learner.inParts !== undefined) {
    const parts = [
      ...claimParts(learner.inParts(train, { ...run, predictsTrain: stage.predictsTrain }), stage.counter),
    ];
    return { status: "ok", figures: [], share: { parts, seconds: threadSeconds() - start } };
  }
  const model =
    stage?.name === "join" && learner.inParts !== undefined
      ? joinParts(learner.inParts(train, run), new Map(stage.parts)).model
      : learner.fit(train, run);
  const fitted = threadSeconds();
  const predictions = model.predict(test, run);
  const end = threadSeconds();
  if (predictions.values.includes(Infinity) || predictions.values.includes(-Infinity)) {
    throw new Error(`${learner.definition.name} predicted an infinite number`);
  }
  const reported = Object.entries(model.measures()).map(([name, value]) => [figureName(name), Number(value)] as const);
  const times = [
    ["Traintime", toMicroseconds(fitted - start)],
    ["Testtime", toMicroseconds(end - fitted)],
  ] as const;
  // The times come first, and a learner cannot replace them.
  const figures = [...new Map([...times, ...reported, ...times])];
  return { status: "ok", predictions, figures, model: wantsModel ? model.describe() : undefined };
}

/** A filter sees no test targets, but a program after it may be allowed to. Codes fit only if the classes are the same. */
function withTargetsOf(original: Dataset, filtered: Dataset): Dataset {
  if (original.target === undefined || filtered.target === undefined) return filtered;
  if (JSON.stringify(classesOf(original)) !== JSON.stringify(classesOf(filtered))) return filtered;
  return { ...filtered, columns: filtered.columns.with(filtered.target, columnOf(original, original.target)) };
}

function transform(filter: Filter, { fold: { train, test }, step }: Job, run: RunOptions): Outcome {
  const { filters, output } = fitChain([filter], train, { ...run, start: step.position, keepTarget: true });
  const applied = applyChain(filters, hideTargets(test));
  return {
    status: "ok",
    figures: [],
    filtered: { train: compact(output), test: withTargetsOf(test, compact(applied)) },
  };
}

export type Performer = (job: StagedJob, signal?: StopSignal) => StagedOutcome;

/** Does the jobs of registered algorithms in the thread that calls it. */
export function createPerformer(registry: Registry): Performer {
  const configured = new Map<string, Algorithm>();
  return (job, signal) => {
    const { step, stream, cpuLimit } = job;
    try {
      const kind = step.role === "filter" ? "filter" : "learner";
      const key = `${kind} ${step.spec}`;
      const algorithm = configured.get(key) ?? parseSpec(registry, kind, step.spec).algorithm;
      configured.set(key, algorithm);
      const run = { seed: stream, signal };
      const outcome =
        kind === "filter" ? transform(algorithm as Filter, job, run) : learn(algorithm as Learner, job, run);
      // The limit holds also for a task that ended before anyone looked.
      const seconds = outcome.figures.slice(0, 2).reduce((sum, [, time]) => sum + time, 0);
      return cpuLimit > 0 && seconds > cpuLimit ? outOfCpuTime(cpuLimit) : outcome;
    } catch (error) {
      return failureFrom(error);
    }
  };
}
