import { MleeError } from "@mlee/core-data";
import { checkScored, type Scored } from "../measures/scored.ts";

/** Predictions of classes, whole or in parts such as folds, as a checked list. */
export function classParts(scored: Scored | readonly Scored[]): readonly Scored[] {
  const parts = "actual" in scored ? [scored] : scored;
  if (parts.length === 0) throw new MleeError("usage", "there are no predictions to draw curves from");
  const { classCount } = parts[0];
  if (classCount === 0) throw new MleeError("usage", "curves need a nominal target, and this one is numeric");
  if (parts.some((part) => part.classCount !== classCount)) {
    throw new MleeError("usage", `every part must have the ${classCount} classes of the first`);
  }
  parts.forEach(checkScored);
  return parts;
}
