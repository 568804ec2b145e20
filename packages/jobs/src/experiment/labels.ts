// The default list has `c45 laplace=true` under the label c45. A later `-l c45` is another learner, and no change of mind.

import { existsSync } from "node:fs";
import { unlessMleeError } from "@mlee/core-data";
import { type Catalogue, type Plan, type ResolvedStep, resolveStep, suffixOf, taskOf } from "@mlee/runner";
import { DEFAULT_LEARNERS } from "./default-learners.ts";
import { labelOf, readRequest, specsOf } from "./stored-request.ts";

/** Relabels a learner whose label is on record with other options, if one of the two is from the default list. */
export function withFreeLabels(plan: Plan, prefix: string, catalogue: Catalogue): Plan {
  if (!existsSync(`${prefix}.results`)) return plan;
  // If the results cannot be read, the runner says what is wrong with them.
  const specs = unlessMleeError(() => readRequest(`${prefix}.results`).learners) ?? [];
  const recorded = new Map(specs.map((spec) => [labelOf(spec), spec]));
  const task = taskOf(plan.data);
  // Resolving the list loads every learner in it, so that waits for a collision.
  let defaults: readonly string[] | undefined;
  const isDefault = (spec: string): boolean => {
    defaults ??= specsOf(DEFAULT_LEARNERS[task].map((each) => resolveStep(catalogue, "learner", task, each)));
    return defaults.includes(spec);
  };
  const labels = plan.asked.learners.map((step) => {
    const [spec] = specsOf([step]);
    const earlier = recorded.get(step.label) ?? spec;
    if (earlier === spec) return step.label;
    if (isDefault(spec)) return `${step.label}_default`;
    return !step.labelled && isDefault(earlier) ? step.label + (suffixOf(step) || "_plain") : step.label;
  });
  const relabelled = (steps: readonly ResolvedStep[]): ResolvedStep[] =>
    steps.map((step, at) => ({ ...step, label: labels[at] }));
  const asked = { ...plan.asked, learners: relabelled(plan.asked.learners) };
  return { ...plan, learners: relabelled(plan.learners), asked };
}
