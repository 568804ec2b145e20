import type { Dataset, Schema } from "@mlee/core-data";
import { watchForUnseenLabels as watch } from "@mlee/runner/internal/pipeline";
import { note } from "../../output.ts";

/** Notes on standard error the labels in a batch that the training data did not have. */
export function watchForUnseenLabels(schema: Schema): (batch: Dataset) => void {
  return watch(schema, note);
}
