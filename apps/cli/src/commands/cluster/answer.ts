import { formatClusterEvaluation } from "@mlee/clusterers";
import { briefSpec, formatSpec } from "@mlee/core-data";
import { formatNumber } from "@mlee/core-data/text";
import type { ClusterResult } from "@mlee/jobs";

export function answerAsJson(
  { model, assignments, training, test, testRows, crossValidation }: ClusterResult,
  seed: number,
): object {
  return {
    clusterer: formatSpec(model.clusterer),
    seed,
    clusterCount: model.clusterCount,
    model: model.describe(),
    measures: model.measures(),
    // The training rows are among those of `assignments`.
    training: training && { ...training, assignments: undefined },
    test,
    testRows,
    crossValidation,
    assignments,
  };
}

export function answerAsText({ model, training, test, testRows, crossValidation }: ClusterResult): string {
  const sections = [`== Model of ${briefSpec(model.clusterer)} ==`, model.describe().trimEnd()];
  if (training !== undefined) sections.push("== Evaluation on the training data ==", formatClusterEvaluation(training));
  if (test !== undefined) {
    const rows = testRows === undefined ? "the test data" : "the rows held out";
    sections.push(`== Evaluation on ${rows} ==`, formatClusterEvaluation(test));
  }
  if (crossValidation !== undefined) {
    const { folds, logLikelihood } = crossValidation;
    sections.push(`== ${folds}-fold cross-validation ==`, `Log-likelihood per row  ${formatNumber(logLikelihood, 5)}`);
  }
  return sections.join("\n\n");
}
