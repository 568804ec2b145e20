// `mlee run --budget`: the advisor chooses the learners and their order, and the runner keeps to the time.

import { messageOf } from "@mlee/core-data";
import { countOf, listOf } from "@mlee/core-data/text";
import { type AdviseOptions, advise, inAdvisedOrder, learnersOf } from "@mlee/meta";
import { type ExperimentOptions, type ExperimentResult, hashData, type Plan, runExperiments } from "@mlee/runner";
import type { Job } from "../job.ts";
import type { Config } from "../setup/config.ts";
import { chosenBase } from "./bases.ts";
import type { CheckedExperiment } from "./request.ts";

export interface Budget {
  /** With the base's learners as the default ones. */
  readonly config: Config;
  run(plans: readonly Plan[], options: ExperimentOptions): Promise<ExperimentResult[]>;
}

function ordered(plan: Plan, options: AdviseOptions, note: (message: string) => void): Plan {
  try {
    const advice = advise(plan.data, { ...options, seed: plan.seed, dataHash: hashData(plan.data) });
    const learners = inAdvisedOrder(plan.asked.learners, advice).flatMap(({ label }) =>
      plan.learners.filter((step) => step.label === label),
    );
    note(`${plan.name}: trying ${learners.map(({ label }) => label).join(", ")}`);
    return { ...plan, learners };
  } catch (error) {
    note(`${plan.name}: there is no advice, so the learners run in the order given: ${messageOf(error)}`);
    return plan;
  }
}

function describeWaiting({ name, folds, learners, waiting = [] }: ExperimentResult): string {
  const begun = waiting.filter(({ foldsDone }) => foldsDone > 0);
  const others = waiting.filter(({ foldsDone }) => foldsDone === 0).map(({ label }) => label);
  return [
    `${name}: the time is used${learners.length === 0 ? ", and no learner has finished" : ""}. The same command, without -o, goes on from here.`,
    ...begun.map(({ label, foldsDone }) => `  Paused after ${foldsDone} of ${countOf(folds, "fold")}: ${label}`),
    ...(others.length > 0 ? [`  Not tried, or stopped in the first fold: ${listOf(others, "and", Infinity)}`] : []),
  ].join("\n");
}

export function openBudget(seconds: number, { request, setup, onNote }: Job<CheckedExperiment>): Budget {
  const deadline = performance.now() + 1000 * seconds;
  const { config, registry } = setup;
  const base = chosenBase(request, onNote);
  const learners = { ...config.learners };
  for (const task of ["classification", "regression"] as const) {
    const known = learnersOf(base, task, registry);
    if (known.length > 0) learners[task] ??= known;
  }
  return {
    config: { ...config, learners },
    async run(plans: readonly Plan[], options: ExperimentOptions): Promise<ExperimentResult[]> {
      const inOrder = plans.map((plan) => ordered(plan, { base, registry, tradeOff: request.tradeOff }, onNote));
      const results = await runExperiments(inOrder, { ...options, budget: (deadline - performance.now()) / 1000 });
      for (const result of results) if (result.waiting?.length) options.onNote?.(describeWaiting(result));
      return results;
    },
  };
}
