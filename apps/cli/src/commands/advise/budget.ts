// `mlee run --budget`: the advisor chooses the learners and their order, and the runner keeps to the time.

import { messageOf } from "@mlee/core-data";
import { countOf, listOf } from "@mlee/core-data/text";
import { type AdviseOptions, advise } from "@mlee/meta";
import { inAdvisedOrder, learnersOf } from "@mlee/meta/internal";
import { type ExperimentOptions, type ExperimentResult, type Plan, runExperiments } from "@mlee/runner";
import { hashData } from "@mlee/runner/internal";
import { note } from "../../output.ts";
import type { Config } from "../../setup/config.ts";
import type { Setup } from "../../setup/index.ts";
import { chosenBase } from "./bases.ts";
import type { BudgetFlags } from "./flags.ts";

export interface Budget {
  /** With the base's learners as the default ones. */
  readonly config: Config;
  run(plans: readonly Plan[], options: ExperimentOptions): Promise<ExperimentResult[]>;
}

function ordered(plan: Plan, options: AdviseOptions): Plan {
  try {
    const advice = advise(plan.data, { ...options, seed: plan.seed, dataHash: hashData(plan.data) });
    const learners = inAdvisedOrder(plan.learners, advice);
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

export function openBudget(seconds: number, flags: BudgetFlags, { config, registry }: Setup): Budget {
  const base = chosenBase(flags);
  const learners = { ...config.learners };
  for (const task of ["classification", "regression"] as const) {
    const known = learnersOf(base, task, registry);
    if (known.length > 0) learners[task] ??= known;
  }
  return {
    config: { ...config, learners },
    async run(plans: readonly Plan[], options: ExperimentOptions): Promise<ExperimentResult[]> {
      const inOrder = plans.map((plan) => ordered(plan, { base, registry, tradeOff: flags.tradeOff }));
      // The user's clock has run since the process started.
      const results = await runExperiments(inOrder, { ...options, budget: seconds - process.uptime() });
      for (const result of results) if (result.waiting?.length) options.onNote?.(describeWaiting(result));
      return results;
    },
  };
}
