import { type Dataset, MleeError, parseRange, toNominal, toNumeric, withTarget } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";

export interface TargetFlags {
  /** false for --no-target. */
  readonly target?: string | false;
  readonly task?: "classification" | "regression";
}

function targetPosition(data: Dataset, target: TargetFlags["target"]): number | undefined {
  if (target === false || data.attributes.length === 0) return undefined;
  if (target === undefined) return data.target ?? data.attributes.length - 1;
  const named = data.attributes.findIndex(({ name }) => name === target);
  const positions = named >= 0 ? [named] : parseRange(target, data);
  if (positions.length === 1) return positions[0];
  throw new MleeError("usage", `--target must name one attribute, but ${quote(target)} names ${positions.length}`);
}

/** The table with the target that the flags ask for: else its own, else the last attribute. */
export function withChosenTarget(data: Dataset, { target, task }: TargetFlags): Dataset {
  const position = targetPosition(data, target);
  const chosen = withTarget(data, position);
  if (task === undefined) return chosen;
  if (position === undefined) throw new MleeError("usage", "--task says what the target holds, but there is none");
  return task === "classification" ? toNominal(chosen, position) : toNumeric(chosen, position);
}
