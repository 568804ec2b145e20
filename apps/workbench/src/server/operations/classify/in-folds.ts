import { type Dataset, MleeError, selectRows } from "@mlee/core-data";
import { evaluate, poolScored, trainRowsOf } from "@mlee/evaluation";
import { type ExperimentRequest, runExperiment } from "@mlee/jobs";
import type { TableInput } from "@mlee/jobs/steps";
import { readExperiment, scoredFolds } from "@mlee/results";
import type { Plan } from "@mlee/runner";
import type { JobContext } from "../../operation.ts";
import { refuseProgramArguments } from "../experiment/executors.ts";
import type { Tested } from "./view.ts";

/** Runs an experiment with one learner in the scratch folder, and reads its predictions back. */
export async function testInFolds(
  request: ExperimentRequest,
  { tables }: TableInput,
  context: JobContext,
): Promise<Tested> {
  const plans: Plan[] = [];
  const { experiments } = await runExperiment(
    { ...request, outdir: context.scratch, dct: false, report: false },
    {
      ...{ ...context, tables },
      onPlanned([plan]): void {
        refuseProgramArguments(plan);
        plans.push(plan);
      },
      onProgress: ({ done, total }) => context.progress({ done, total, text: "Testing" }),
    },
  );
  const [{ prefix, estimation, learners }] = experiments;
  const [{ label, status, reason, interval }] = learners;
  if (status !== "complete") throw new MleeError("unsupported", reason ?? `${label} did not finish`);
  const record = readExperiment(prefix);
  const folds = scoredFolds(record, record.learners[0]);
  if (folds === undefined) throw new MleeError("input", "the predictions could not be read back", { file: prefix });
  const [{ data: table, splits }] = plans;
  // The rows are selected when they are asked for: for leave-one-out, all at once would not fit in memory.
  const trials = folds.map((scored, at) => ({
    scored,
    get train(): Dataset {
      return selectRows(table, trainRowsOf(table, splits[at]));
    },
  }));
  const rows = Int32Array.from(splits.flatMap(({ test }) => [...test]));
  const { preparation } = record;
  return { estimation, preparation, evaluation: evaluate(trials), interval, scored: poolScored(folds), rows, table };
}
