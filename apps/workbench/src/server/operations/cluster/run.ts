import type { ClusterEvaluation } from "@mlee/clusterers";
import { countOf, withoutSecrets } from "@mlee/core-data/text";
import { clusterRequest, findClusters } from "@mlee/jobs";
import { clusteringInput } from "@mlee/jobs/steps";
import { z } from "zod";
import { testFileFor } from "../../files/test-file.ts";
import { defineJob } from "../../operation.ts";
import { commandOn, inputsFrom, plainSpec, testFileInput, testTitle } from "../../requests.ts";
import { modelFileOf } from "../classify/save-model.ts";
import { withClusters } from "./plotted.ts";

/** The assignments stay on the server, since they may be millions. */
function measured({ assignments: _, ...evaluation }: ClusterEvaluation): Omit<ClusterEvaluation, "assignments"> {
  return evaluation;
}

export const runClusterer = defineJob({
  page: "cluster",
  input: z.object({
    clusterer: z.string(),
    ...inputsFrom(clusterRequest.fields, "target", "ignore", "holdout", "cv", "seed"),
    test: testFileInput,
  }),
  title: (given) => `${given.clusterer.trim()} · ${testTitle(given, "training set")}`,
  async run(given, context) {
    const clusterer = plainSpec(context, "clusterer", given.clusterer);
    const input = clusteringInput(context.registry, context.workspace(), given, context.onNote);
    const request = { ...given, ...input.request, clusterer, test: await testFileFor(given.test, input, context) };
    context.progress({ text: "Clustering" });
    const { model, assignments, training, test, crossValidation } = await findClusters(request, {
      ...context,
      tables: input.tables,
    });
    const plotted = withClusters(input.table, assignments, model.clusterCount);
    const testName = given.test === undefined ? "Rows held out" : `Test file ${withoutSecrets(given.test)}`;
    return {
      view: {
        name: clusterer.split(" ")[0],
        text: model.describe(),
        measures: model.measures(),
        diagram: model.diagram(),
        training: measured(training as ClusterEvaluation),
        test: test && { name: testName, ...measured(test) },
        crossValidation,
        attributes: plotted.attributes.map(({ name, type }) => ({ name, type })),
        unused: [...(given.ignore ?? []), given.target],
      },
      headline: countOf(model.clusterCount, "cluster"),
      commands: [{ label: "Command", text: commandOn(input, clusterRequest, request) }],
      kept: { plotted, model: modelFileOf({ kind: "clusters", model }) },
    };
  },
});
