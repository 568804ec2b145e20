import { type ClusterEvaluation, formatClusterEvaluation } from "@mlee/clusterers";
import { type ClusterModel, type Dataset, formatSpec } from "@mlee/core-data";
import { formatNumber } from "@mlee/core-data/text";

export interface Answer {
  readonly model: ClusterModel;
  /** The table that the command was given, with all its rows and columns. */
  readonly whole: Dataset;
  /** A cluster for each of those rows. */
  readonly assignments: readonly number[];
  readonly training?: ClusterEvaluation;
  readonly test?: ClusterEvaluation;
  readonly testRows?: readonly number[];
  readonly crossValidation?: { readonly folds: number; readonly logLikelihood: number };
}

export function answerAsJson(
  { model, assignments, training, test, testRows, crossValidation }: Answer,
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

export function answerAsText({ model, training, test, testRows, crossValidation }: Answer): string {
  const sections = [`== Model of ${formatSpec(model.clusterer, { brief: true })} ==`, model.describe().trimEnd()];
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
