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
import { failure, failureFrom, type Job, type Outcome, type Step } from "../job.ts";
import { outOfCpuTime } from "../limits.ts";
import { workSeconds } from "./lend-threads.ts";
import { claimParts, joinParts, type StagedJob, type StagedOutcome } from "./parts.ts";

function toMicroseconds(seconds: number): number {
  return Number(seconds.toFixed(6));
}

function learn(
  learner: Learner,
  { fold: { train, test }, wantsModel, stage, part }: StagedJob,
  run: RunOptions,
): StagedOutcome {
  if (part !== undefined)
    return { status: "ok", figures: [], part: learner.inParts?.(train, run).fitPart(part.index, part.seconds) };
  if (stage?.name === "ask" && learner.inParts !== undefined) return { status: "ok", figures: [], hasParts: true };
  const start = workSeconds() - (stage?.name === "join" ? stage.seconds : 0);
  if (stage?.name === "share" && learner.inParts !== undefined) {
    const parts = [
      ...claimParts(learner.inParts(train, { ...run, predictsTrain: stage.predictsTrain }), stage.counter),
    ];
    return { status: "ok", figures: [], share: { parts, seconds: workSeconds() - start } };
  }
  const model =
    stage?.name === "join" && learner.inParts !== undefined
      ? joinParts(learner.inParts(train, run), new Map(stage.parts)).model
      : learner.fit(train, run);
  const fitted = workSeconds();
  const predictions = model.predict(test, run);
  const end = workSeconds();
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

const configured = new WeakMap<Registry, Map<string, Algorithm>>();

function algorithmOf({ role, spec }: Step, registry: Registry): Algorithm {
  const kind = role === "filter" ? "filter" : "learner";
  const known = configured.get(registry) ?? new Map<string, Algorithm>();
  const algorithm = known.get(`${kind} ${spec}`) ?? parseSpec(registry, kind, spec).algorithm;
  configured.set(registry, known.set(`${kind} ${spec}`, algorithm));
  return algorithm;
}

/** Runs a job, or one stage of it, in the calling thread. An abort gives a failed outcome. */
export function runStage(job: StagedJob, registry: Registry, signal?: StopSignal): StagedOutcome {
  const { step, stream, cpuLimit } = job;
  try {
    const algorithm = algorithmOf(step, registry);
    const run = { seed: stream, signal };
    const outcome =
      step.role === "filter" ? transform(algorithm as Filter, job, run) : learn(algorithm as Learner, job, run);
    // The limit also holds for a task that ended before its time was checked.
    const seconds = outcome.figures.slice(0, 2).reduce((sum, [, time]) => sum + time, 0);
    return cpuLimit > 0 && seconds > cpuLimit ? outOfCpuTime(cpuLimit) : outcome;
  } catch (error) {
    return failureFrom(error);
  }
}

/**
 * Runs the job of a registered algorithm in the calling thread, and throws only if `signal` aborts.
 * Interface programs need `createLocalExecutor`.
 */
export function runJob(job: Job, registry: Registry, signal?: StopSignal): Outcome {
  if (job.step.program !== undefined) return failure("failed", "this executor cannot run interface programs");
  const outcome = runStage(job, registry, signal);
  signal?.throwIfAborted();
  return outcome;
}
