import { hostname } from "node:os";
import { namesMeasures, targetOf } from "@mlee/core-data";
import { formatDecision } from "@mlee/preparation";
import type { ExperimentSetup } from "@mlee/results/store";
import { testTrainRatio } from "../plan/design.ts";
import { hashData, hashSplits } from "../plan/hash.ts";
import type { Plan } from "../plan/plan.ts";

/** What .results says of an experiment before its tasks. */
export function setupOf(plan: Plan, version: string | undefined): ExperimentSetup {
  const { data, learners, filters } = plan;
  const standIns = [...filters, ...learners].map(({ label, standIn }) => [`StandIn ${label}`, standIn]);
  return {
    classes: plan.classes,
    folds: plan.splits,
    specs: new Map(learners.map(({ label, spec }) => [label, spec])),
    lines: {
      Filestem: plan.stem,
      InFilestem: plan.source ?? plan.stem,
      DBSize: data.rowCount,
      Seed: plan.seed,
      Host: hostname(),
      Start: new Date().toISOString(),
      MleeVersion: version,
      NodeVersion: process.versions.node,
      Target: targetOf(data).name,
      Attributes: data.attributes.length,
      DataHash: hashData(data),
      Estimation: plan.estimation,
      SplitsHash: hashSplits(plan.splits, plan.testData),
      TestTrainRatio: testTrainRatio(plan),
      Notes: plan.notes.length === 0 ? undefined : JSON.stringify(plan.notes),
      Preparation: plan.decisions.length === 0 ? undefined : JSON.stringify(plan.decisions.map(formatDecision)),
      NotTried: plan.sizing?.leftOut.join(" ") || undefined,
      Warning: plan.warning,
      Measure: plan.measure,
      DecidedBy: plan.rule,
      Costs: plan.costs && JSON.stringify(plan.costs),
      Preprocessing: filters.length === 0 ? undefined : filters.map(({ spec }) => `(${spec})`).join(" "),
      ...namesMeasures(data),
      ...Object.fromEntries(standIns),
    },
  };
}
