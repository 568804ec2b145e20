import { relative, resolve } from "node:path";
import { MleeError } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import { commandOf, type ExperimentRequest, experimentRequest, optional, runExperiment } from "@mlee/jobs";
import { evaluationInput, type TableInput } from "@mlee/jobs/steps";
import { z } from "zod";
import { confined } from "../../files/sources.ts";
import { defineJob, defineQuery, type JobContext } from "../../operation.ts";
import { inputsFrom, shellLine, testingInputs } from "../../requests.ts";
import { type Place, placeFor, queueRequest, refuseProgramArguments } from "./executors.ts";
import { outcomeOf } from "./outcome.ts";

const dataSet = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("file"), path: z.string().min(1), target: z.string().optional() }),
  /** The table of the Data page, with its steps. */
  z.object({ kind: z.literal("open") }),
]);

/** `--queue` is a flag of the command, but no part of its request. */
const runCommand = {
  ...experimentRequest,
  fields: { ...experimentRequest.fields, queue: optional("--queue <url>", z.string(), "where the tasks run") },
};

type DataSet = Pick<TableInput, "request"> & Partial<TableInput>;

function inputOf(given: z.output<typeof dataSet>, { folder, setup, workspace }: JobContext): DataSet {
  if (given.kind === "open") return evaluationInput(workspace());
  const data = confined(folder, folder.locate(given.path));
  return { request: { ...setup.request, data, target: given.target || undefined } };
}

/** A request's settings hold for all of its tables, so those that differ in theirs get a request each. */
function requestsFor(sets: readonly DataSet[], shared: Omit<ExperimentRequest, "data">): ExperimentRequest[] {
  const requests = new Map<string, ExperimentRequest & { data: string[] }>();
  for (const { data, target, ...own } of sets.map(({ request }) => request)) {
    const request = { ...own, ...shared, target: target === undefined ? undefined : [target] };
    const key = commandOf(experimentRequest, request);
    requests.set(key, { ...request, data: [...(requests.get(key)?.data ?? []), data] });
  }
  return [...requests.values()];
}

/** Gives the prefixes of the experiments. */
async function runAll(
  requests: readonly ExperimentRequest[],
  place: Place,
  context: JobContext & Partial<TableInput>,
): Promise<string[]> {
  const prefixes: string[] = [];
  const names = new Set<string>();
  for (const request of requests) {
    context.progress({ text: "Reading the data sets" });
    // The report is made from the files afterwards, on all the experiments.
    const { experiments } = await runExperiment(
      { ...request, report: false },
      {
        ...{ ...context, executor: place.executor },
        onPlanned(plans): void {
          for (const plan of plans) {
            refuseProgramArguments(plan);
            if (names.has(plan.name))
              throw new MleeError("usage", `two data sets are named ${plan.stem}; leave one out, or rename it`);
            names.add(plan.name);
          }
        },
        onProgress({ done, total, kept }): void {
          if (done === 0 && kept > 0)
            context.onNote(`${countOf(kept, "task")} that ${request.outdir} held already did not run again`);
          context.progress({ done: kept + done, total: kept + total, text: place.activity() });
        },
      },
    );
    prefixes.push(...experiments.map(({ prefix }) => prefix));
  }
  return prefixes;
}

export const compareLearners = defineJob({
  page: "experiment",
  hasOwnData: true,
  // Its tasks end at once, but a thread that is ended before it gives up its locks makes the next run wait for minutes.
  graceMs: 30_000,
  input: z.object({
    dataSets: z.array(dataSet).min(1, "add a data set"),
    learners: z.array(z.string()).min(1, "add a learner"),
    ...testingInputs,
    ...inputsFrom(experimentRequest.fields, "overwrite"),
    outdir: z.string().min(1, "name the folder for the results"),
    queue: queueRequest.optional(),
  }),
  title: ({ dataSets, learners }) =>
    `${countOf(learners.length, "learner")} on ${countOf(dataSets.length, "data set")}`,
  async run({ dataSets, queue, outdir, ...given }, context) {
    const { folder, setup } = context;
    const sets = dataSets.map((each) => inputOf(each, context));
    const requests = requestsFor(sets, { ...given, outdir: folder.forReading(outdir), scripts: setup.scripts });
    const { tables, before = [] } = sets.find((set) => set.tables !== undefined) ?? {};
    const place = await placeFor(queue, context);
    const prefixes = await runAll(requests, place, { ...context, tables }).finally(() => place.executor.close());
    const runs = requests.map((request) => commandOf(runCommand, { ...request, queue: place.queue }));
    return {
      ...outcomeOf(prefixes, prefixes, context),
      commands: [{ label: "Run", text: shellLine([...before, ...runs]) }],
    };
  },
});

/** That of the config file, if it is inside the workbench's folder. */
export const defaultFolder = defineQuery({
  input: z.object({}),
  run(_, { setup, folder }): string {
    const { outdir } = setup.config;
    return outdir !== undefined && folder.contains(outdir)
      ? relative(folder.root, resolve(outdir)) || "."
      : "mlee-results";
  },
});
