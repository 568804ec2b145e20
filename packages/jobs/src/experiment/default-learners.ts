import type { LearningTask } from "@mlee/runner";

/** A baseline, a linear model, naive Bayes, neighbours, a tree, a forest and boosting, as far as the task allows. */
export const DEFAULT_LEARNERS: Readonly<Record<LearningTask, readonly string[]>> = {
  classification: ["majority", "logistic", "nb", "knn", "c45", "forest", "gbm"],
  regression: ["majority", "linear", "knn", "reptree", "forest", "gbm"],
};
