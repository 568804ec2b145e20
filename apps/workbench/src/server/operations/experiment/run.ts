import { relative, resolve } from "node:path";
import { isMleeError, MleeError } from "@mlee/core-data";
import { countOf, quote } from "@mlee/core-data/text";
import { dctWriter } from "@mlee/meta/characteristics";
import { formatDecision } from "@mlee/preparation";
import { type Catalogue, type Plan, planExperiment, runExperiments } from "@mlee/runner";
import { z } from "zod";
import { defineJob, defineQuery, type JobContext } from "../../operation.ts";
import { Refusal } from "../../problem.ts";
import { repeated, seedWords, shellLine } from "../../shell.ts";
import { estimationWords, resamplingRequest } from "../classify/in-folds.ts";
import { type DataSet, dataSetRequest, readDataSet, runCommands } from "./data-sets.ts";
import { type Place, placeFor, queueRequest } from "./executors.ts";
import { outcomeOf } from "./outcome.ts";

const request = z.object({
  dataSets: z.array(dataSetRequest).min(1, "add a data set"),
  learners: z.array(z.string()).min(1, "add a learner"),
  method: resamplingRequest,
  seed: z.int().default(1),
  outdir: z.string().min(1, "name the folder for the results"),
  /** Whether to replace what the folder holds on these data sets. Otherwise the run goes on from there. */
  overwrite: z.boolean().default(false),
  queue: queueRequest.optional(),
});

type Request = z.output<typeof request>;

/** A program's arguments may name any file, and nothing here can tell which do. */
function refuseArguments({ learners }: Plan): void {
  const step = learners.find(({ program }) => program !== undefined && program.args.length > 0);
  if (step === undefined) return;
  const problem = `${quote(step.spec)} gives arguments to an interface program, which could name files outside the folder`;
  throw new Refusal("forbidden", `${problem}; run it with "mlee run", and open its results here`);
}

function planFor({ table, request: own }: DataSet, given: Request, catalogue: Catalogue, { note }: JobContext): Plan {
  const { learners, method, seed } = given;
  try {
    const onNote = (message: string): void => note(`${own.stem}: ${message}`);
    const plan = planExperiment(table, { ...own, learners, method, seed, onNote }, catalogue);
    for (const decision of plan.decisions) onNote(formatDecision(decision));
    return plan;
  } catch (cause) {
    if (!isMleeError(cause) || cause.file !== undefined) throw cause;
    throw new MleeError(cause.code, cause.message, { file: own.source, cause });
  }
}

/** Gives the prefixes of the experiments. */
async function runAt(place: Place, sets: readonly DataSet[], given: Request, context: JobContext): Promise<string[]> {
  const { setup, signal, note, progress } = context;
  const { executor } = place;
  const catalogue = { ...context.catalogue, remotePrograms: executor.programs };
  const plans = sets.map((set) => planFor(set, given, catalogue, context));
  for (const plan of plans) refuseArguments(plan);
  const results = await runExperiments(plans, {
    ...{ outdir: given.outdir, executor, signal, version: setup.version, characteriser: dctWriter, onNote: note },
    mode: given.overwrite ? "overwrite" : "resume",
    onProgress({ done, total, kept }): void {
      if (done === 0 && kept > 0) note(`${countOf(kept, "task")} that ${given.outdir} held already did not run again`);
      progress({ done: kept + done, total: kept + total, text: place.activity() });
    },
  });
  return results.map(({ prefix }) => prefix);
}

export const runExperiment = defineJob({
  page: "experiment",
  hasOwnData: true,
  // Its tasks end at once, but a thread that is ended before it gives up its locks makes the next run wait for minutes.
  graceMs: 30_000,
  input: request,
  title: ({ dataSets, learners }) =>
    `${countOf(learners.length, "learner")} on ${countOf(dataSets.length, "data set")}`,
  async run(input, context) {
    const { folder, setup, progress } = context;
    const given = { ...input, outdir: folder.forWritingInto(input.outdir) };
    const sets: DataSet[] = [];
    for (const dataSet of given.dataSets) {
      progress({ done: sets.length, total: given.dataSets.length, text: "Reading the data sets" });
      sets.push(await readDataSet(dataSet, context));
    }
    const place = await placeFor(given.queue, context);
    const prefixes = await runAt(place, sets, given, context).finally(() => place.executor.close());
    const shared = [
      ...[...repeated("-l", given.learners), ...estimationWords(given.method), ...seedWords(given.seed)],
      ...["--outdir", given.outdir, ...(given.overwrite ? ["-o"] : []), ...place.words],
      ...[...setup.flags, ...setup.scriptFlags],
    ];
    return outcomeOf(prefixes, prefixes, context, [{ label: "Run", text: shellLine(...runCommands(sets, shared)) }]);
  },
});

/** That of the config file, if it is inside the workbench's folder. */
export const defaultFolder = defineQuery({
  input: z.object({}),
  run: (_, { setup: { outdir }, folder }): string =>
    outdir !== undefined && folder.contains(outdir) ? relative(folder.root, resolve(outdir)) || "." : "mlee-results",
});
