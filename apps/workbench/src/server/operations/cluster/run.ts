import {
  type ClusterEvaluation,
  crossValidatedLogLikelihood,
  evaluateClusters,
  filteredClusterer,
} from "@mlee/clusterers";
import { holdOut, withoutUnusableText } from "@mlee/clusterers/internal";
import { type Clusterer, type Dataset, dropAttributes, formatSpec, parseSpec, withTarget } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import { z } from "zod";
import { defineJob, type JobContext } from "../../operation.ts";
import { repeated, seedWords, shellLine } from "../../shell.ts";
import { readTestFile } from "../classify/on-table.ts";
import { modelFileOf } from "../classify/save-model.ts";
import { withClusters } from "./plotted.ts";
import { type Subject, subjectOf } from "./subject.ts";

const testMode = z.discriminatedUnion("method", [
  z.object({ method: z.literal("training") }),
  z.object({ method: z.literal("holdout"), fraction: z.number().gt(0).lt(1) }),
  z.object({ method: z.literal("file"), path: z.string().min(1, "choose the test file") }),
  z.object({ method: z.literal("cv"), folds: z.int().min(2) }),
]);

const MODE_NAMES = { training: "training set", holdout: "holdout", file: "test file", cv: "cross-validation" };

interface Parts {
  readonly train: Dataset;
  readonly test?: { readonly rows: Dataset; readonly name: string };
  /** The flags of `mlee cluster` for this mode. */
  readonly words: readonly string[];
}

async function partsOf(
  { data, input }: Subject,
  { test, seed, classes }: { test: z.output<typeof testMode>; seed: number; classes?: string },
  context: JobContext,
): Promise<Parts> {
  switch (test.method) {
    case "training":
      return { train: data, words: [] };
    case "cv":
      return { train: data, words: ["--cv", `${test.folds}`] };
    case "holdout": {
      const { train, test: rows } = holdOut(data, test.fraction, seed);
      return { train, test: { rows, name: "Rows held out" }, words: ["--holdout", `${test.fraction}`] };
    }
    case "file": {
      // New rows need not have the classes.
      const inputs = dropAttributes(data, classes === undefined ? [] : [classes]);
      const { table, location, name } = await readTestFile(test.path, input, inputs, context);
      const rows = withTarget(
        table,
        table.attributes.some((attribute) => attribute.name === classes) ? classes : undefined,
      );
      return { train: data, test: { rows, name: `Test file ${name}` }, words: ["--test", location] };
    }
  }
}

/** The assignments stay on the server, since they may be millions. */
function measured({ assignments: _, ...evaluation }: ClusterEvaluation): Omit<ClusterEvaluation, "assignments"> {
  return evaluation;
}

export const runClusterer = defineJob({
  page: "cluster",
  input: z.object({
    spec: z.string(),
    test: testMode.default({ method: "training" }),
    classes: z.string().optional(),
    ignored: z.array(z.string()).default([]),
    seed: z.int().default(1),
  }),
  title: ({ spec, test }) => `${spec.trim()} · ${MODE_NAMES[test.method]}`,
  async run(given, context) {
    const { registry, setup, signal, note, progress } = context;
    const { test: mode, classes, seed } = given;
    const base = parseSpec(registry, "clusterer", given.spec).algorithm;
    const ignored = given.ignored.filter((name) => name !== classes);
    const subject = subjectOf({ classes, ignored }, mode.method !== "training", context);
    const { input, filters } = subject;
    const clusterer = filters.reduceRight<Clusterer>(
      (inner, filter) => filteredClusterer({ filter, base: inner }),
      base,
    );
    const data = withoutUnusableText(subject.data, clusterer, note);
    const { train, test, words } = await partsOf({ ...subject, data }, given, context);

    progress({ text: "Clustering" });
    const run = { seed, signal };
    const crossValidation =
      mode.method === "cv"
        ? {
            folds: mode.folds,
            logLikelihood: crossValidatedLogLikelihood(clusterer, train, { ...run, folds: mode.folds }),
          }
        : undefined;
    const model = clusterer.fit(train, run);
    progress({ text: "Measuring the clusters" });
    const training = evaluateClusters(model, train, run);
    const assignments = train === data ? training.assignments : model.assign(data, run);
    const plotted = withClusters(subject.whole, assignments, model.clusterCount);
    const command = [
      ...["cluster", ...input.data, ...input.task, ...(classes === undefined ? [] : ["--target", classes])],
      ...[...repeated("--ignore", ignored), ...repeated("-p", input.filters), "-C", formatSpec(base, { brief: true })],
      ...[...words, ...seedWords(seed), ...setup.flags],
    ];
    return {
      view: {
        ...{ name: base.definition.name, text: model.describe(), measures: model.measures(), diagram: model.diagram() },
        training: measured(training),
        test: test && { name: test.name, ...measured(evaluateClusters(model, test.rows, { ...run, train })) },
        crossValidation,
        attributes: plotted.attributes.map(({ name, type }) => ({ name, type })),
        unused: [...ignored, classes],
      },
      headline: countOf(model.clusterCount, "cluster"),
      commands: [{ label: "Command", text: shellLine(...input.before, command) }],
      kept: { plotted, model: modelFileOf({ kind: "clusters", model }) },
    };
  },
});
