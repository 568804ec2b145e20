// Cross-validation and its kin, through the runner, as `mlee run` does them.
import { type Dataset, MleeError, selectRows } from "@mlee/core-data";
import { type Estimation, evaluate, poolScored, trainRowsOf } from "@mlee/evaluation";
import { formatDecision } from "@mlee/preparation";
import { readExperiment, scoredFolds } from "@mlee/results";
import { createLocalExecutor, type ExperimentResult, type Plan, planExperiment, runExperiments } from "@mlee/runner";
import { z } from "zod";
import type { JobContext } from "../../operation.ts";
import type { EvaluationInput } from "../../workspace/commands.ts";
import type { Tested } from "./tested.ts";

export type Resampling = Exclude<Estimation, { method: "resubstitution" }>;

const repeats = z.int().min(1).default(1);
export const resamplingRequest = z.discriminatedUnion("method", [
  z.object({ method: z.enum(["cv", "weka"]), folds: z.int().min(2), repeats }),
  z.object({ method: z.literal("holdout"), fraction: z.number().gt(0).lt(1), repeats }),
  z.object({ method: z.literal("bootstrap"), samples: z.int().min(1) }),
  z.object({ method: z.literal("loo") }),
]);

/** The flags of `mlee run` for it. */
export function estimationWords(estimation: Resampling): string[] {
  const repeats = "repeats" in estimation && estimation.repeats !== 1 ? ["--repeats", `${estimation.repeats}`] : [];
  switch (estimation.method) {
    case "cv":
      return ["--cv", `${estimation.folds}`, ...repeats];
    case "weka":
      return ["--cv", `${estimation.folds}`, "--splits", "weka", ...repeats];
    case "holdout":
      return ["--holdout", `${estimation.fraction}`, ...repeats];
    case "bootstrap":
      return ["--bootstrap", `${estimation.samples}`];
    case "loo":
      return ["--loo"];
  }
}

async function run(plan: Plan, context: JobContext): Promise<ExperimentResult> {
  const { catalogue, registry, setup, signal, scratch, note, progress } = context;
  const inlineRegistry = setup.hasPlugins ? undefined : registry;
  const executor = createLocalExecutor({ ...catalogue, modules: setup.modules, inlineRegistry, onNote: note });
  try {
    const [result] = await runExperiments([plan], {
      ...{ outdir: scratch, executor, signal, onNote: note },
      onProgress: ({ done, total }) => progress({ done, total, text: "Testing" }),
    });
    return result;
  } finally {
    await executor.close();
  }
}

export async function testInFolds(
  { table, filters }: EvaluationInput,
  request: { readonly spec: string; readonly method: Resampling; readonly seed: number },
  context: JobContext,
): Promise<Tested> {
  const { spec, method, seed } = request;
  const wanted = { stem: "table", learners: [spec], filters, method, seed, onNote: context.note };
  const plan = planExperiment(table, wanted, context.catalogue);
  for (const decision of plan.decisions) context.note(formatDecision(decision));
  const { prefix, estimation, learners } = await run(plan, context);
  const [{ status, reason, interval }] = learners;
  if (status !== "complete") throw new MleeError("unsupported", reason ?? `${spec} did not finish`);
  const record = readExperiment(prefix);
  const folds = scoredFolds(record, record.learners[0]);
  if (folds === undefined) throw new MleeError("input", "the predictions could not be read back", { file: prefix });
  // The rows are selected when they are asked for: for leave-one-out, all at once would not fit in memory.
  const trials = folds.map((scored, at) => ({
    scored,
    get train(): Dataset {
      return selectRows(plan.data, trainRowsOf(plan.data, plan.splits[at]));
    },
  }));
  const rows = Int32Array.from(plan.splits.flatMap(({ test }) => [...test]));
  return { estimation, evaluation: evaluate(trials), interval, scored: poolScored(folds), rows, table: plan.data };
}
