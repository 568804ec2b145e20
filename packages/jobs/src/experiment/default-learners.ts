import type { LearningTask } from "@mlee/runner";

/**
 * A baseline, a linear model, naive Bayes, neighbours, a tree, a forest and boosting, as far as the task allows.
 * Their options keep rare labels and wide tables from ruining a model, and probabilities away from 0 and 1.
 */
export const DEFAULT_LEARNERS: Readonly<Record<LearningTask, readonly string[]>> = {
  classification: [
    "majority",
    "logistic chooseRidge=true",
    "nb calibrate=true",
    "knn k=10 weighting=inverse smooth=true",
    "c45 laplace=true",
    "forest smooth=true",
    "gbm",
  ],
  regression: ["majority", "ridge as=linear", "knn k=10 weighting=inverse", "reptree", "forest", "gbm"],
};
